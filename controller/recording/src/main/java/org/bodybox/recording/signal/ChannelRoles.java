package org.bodybox.recording.signal;

import static org.bodybox.recording.FormatException.quote;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bodybox.recording.ChannelInfo;
import org.bodybox.recording.ChannelInfo.Content;
import org.bodybox.recording.ChannelRequest;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.Role;
import org.bodybox.recording.SignalFile;
import org.bodybox.recording.Text;
import org.bodybox.recording.Timing;
import org.bodybox.recording.Unit;
import org.bodybox.recording.edf.EdfSignalFile;

/** Decides which channel is flow, box, mouth and so on, and in what unit. Any doubt becomes a {@link Question}. */
public final class ChannelRoles {
    private static final int LISTED = 16;

    private final Path file;
    private final List<ChannelInfo> channels;
    private final FileChoices choices;
    private final Map<Role, Integer> indices = new EnumMap<>(Role.class);
    private final Map<Role, Unit> units = new EnumMap<>(Role.class);
    private final List<Question> questions = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    /**
     * Something that only the user can settle.
     *
     * @param answer the value for {@code --channel}, with capitals where the user must fill it in
     */
    public record Question(String cause, String answer, String otherwise) {
        /** One line, with the remedy. */
        public String text() {
            return cause + " Pass --channel " + answer + otherwise;
        }
    }

    /** @throws FormatException if a choice names no channel, or a unit that does not suit its role */
    public ChannelRoles(SignalFile recording, FileChoices choices) throws FormatException {
        file = recording.file();
        channels = recording.channels();
        this.choices = choices;
        for (Role role : Role.values()) {
            ChannelChoice choice = choices.channels().get(role);
            if (choice != null && !choice.isNone()) {
                assign(role, find(role, choice));
            }
        }
        if (recording instanceof EdfSignalFile && has(Role.TIME)) {
            throw new FormatException(file, "the file keeps its own time; leave out --channel time");
        }
        for (Role role : Role.values()) {
            boolean textOnly = role == Role.TIME || role == Role.PHASE;
            boolean wanted = role != Role.VOLUME && !(role == Role.FLOW && has(Role.VOLUME));
            if (wanted && !choices.channels().containsKey(role) && !(textOnly && recording instanceof EdfSignalFile)) {
                pickByName(role);
            }
        }
        indices.forEach(this::settleUnit);
    }

    private void assign(Role role, int index) throws FormatException {
        if (indices.containsValue(index)) {
            throw new FormatException(file, "channel " + label(index) + " is chosen twice; give each role its own");
        }
        indices.put(role, index);
    }

    private int find(Role role, ChannelChoice choice) throws FormatException {
        String column = choice.column();
        List<Integer> found = matching(channel -> channel.name().equals(column));
        if (column.matches("\\d{1,9}")) {
            int number = Integer.parseInt(column);
            found = number >= 1 && number <= channels.size() ? List.of(number - 1) : List.of();
        }
        String key = Text.key(column);
        if (found.isEmpty() && !key.isEmpty()) {
            found = matching(channel -> Text.key(channel.name()).equals(key));
            found = found.isEmpty()
                    ? matching(channel -> Text.key(channel.bareName()).equals(key))
                    : found;
        }
        if (found.size() == 1) {
            return found.get(0);
        }
        if (found.size() > 1) {
            throw new FormatException(
                    file, quote(column) + " names channels " + list(found) + "; choose one by its number");
        }
        String unitHint = column.contains(":") && !role.units().isEmpty() ? ", with a unit out of " + role.units() : "";
        throw new FormatException(
                file, "there is no channel " + quote(column) + "; choose from " + listAll() + unitHint);
    }

    private void pickByName(Role role) {
        List<Integer> found =
                new ArrayList<>(matching(channel -> channel.usualRole().equals(Optional.of(role))));
        found.removeAll(indices.values());
        for (int index : List.copyOf(found)) {
            Content content = channels.get(index).content();
            if (content == Content.NOTHING && role != Role.FLOW) {
                found.remove(Integer.valueOf(index));
                notes.add("channel " + label(index) + " is empty in the first rows and was not used");
            }
        }
        narrow(found, channel -> channel.content() != Content.TEXT || role == Role.PHASE || role == Role.SHUTTER);
        narrow(found, channel -> channel.knownUnit().filter(role::takes).isPresent());
        if (found.size() == 1 || (role == Role.TIME && !found.isEmpty())) {
            indices.put(role, found.get(0));
        } else if (!found.isEmpty() && role.isGas()) {
            notes.add("the channels " + list(found) + " could each be " + role.key() + "; --channel picks one");
        } else if (!found.isEmpty()) {
            questions.add(new Question(
                    "which of the channels " + list(found) + " is " + role.key() + "?", role.key() + "=NUMBER", ""));
        }
    }

    private void narrow(List<Integer> found, Predicate<ChannelInfo> better) {
        if (found.stream().map(channels::get).anyMatch(better)) {
            found.removeIf(index -> !better.test(channels.get(index)));
        }
    }

    private void settleUnit(Role role, int index) {
        ChannelInfo channel = channels.get(index);
        ChannelChoice choice = choices.channels().getOrDefault(role, new ChannelChoice("", Optional.empty(), false));
        Optional<Unit> own =
                role == Role.TIME ? channel.knownUnit().or(() -> Unit.named(channel.name())) : channel.knownUnit();
        Optional<Unit> unit =
                choice.raw() ? Optional.empty() : choice.unit().or(() -> own).filter(role::takes);
        unit.ifPresent(known -> units.put(role, known));
        if (choice.unit().isPresent()
                && !channel.unit().isEmpty()
                && !choice.unit().equals(own)) {
            notes.add("channel " + label(index) + " was read in "
                    + choice.unit().get().symbol() + " as asked, though the file says " + channel.unit());
        }
        if (unit.isEmpty() && (role == Role.FLOW || role == Role.VOLUME || role == Role.MOUTH)) {
            String says = channel.unit().isEmpty() ? "has no unit" : "has the unit " + quote(channel.unit());
            questions.add(new Question(
                    "channel " + label(index) + " " + says + "; which of " + role.units() + " is it in?",
                    role.key() + "=" + (index + 1) + ":UNIT",
                    role == Role.MOUTH ? ", or mouth=none" : ""));
        }
    }

    public boolean has(Role role) {
        return indices.containsKey(role);
    }

    /** Whether there is flow, or a volume in its place. */
    public boolean hasBreath() {
        return has(Role.FLOW) || has(Role.VOLUME);
    }

    /** The index of the role's channel, or -1. */
    public int index(Role role) {
        return indices.getOrDefault(role, -1);
    }

    public Optional<Unit> unit(Role role) {
        return Optional.ofNullable(units.get(role));
    }

    Optional<Role> roleOf(int index) {
        return indices.keySet().stream().filter(role -> index(role) == index).findFirst();
    }

    /** How to read the role's channel. Its index is -1 if the file has none. */
    ChannelRequest request(Role role) {
        return switch (role) {
            case SHUTTER -> StateColumns.shutter(index(role));
            case PHASE -> StateColumns.phase(index(role));
            // Most tests need no gas, so a bad cell in one is no error, and no gap in the others.
            case N2, O2, CO2, CO, TRACER -> ChannelRequest.survey(index(role));
            default -> ChannelRequest.signal(index(role));
        };
    }

    Timing timing() {
        return new Timing(index(Role.TIME), unit(Role.TIME), choices.rateHz());
    }

    public List<Question> questions() {
        return List.copyOf(questions);
    }

    /** What to ask if flow is needed and was not found. */
    public Question whichIsFlow() {
        List<Integer> volumes = matching(channel -> channel.usualRole().equals(Optional.of(Role.VOLUME)));
        if (volumes.size() == 1) {
            boolean hasUnit = channels.get(volumes.get(0))
                    .knownUnit()
                    .filter(Role.VOLUME::takes)
                    .isPresent();
            return new Question(
                    "no channel is named as flow; is " + label(volumes.get(0)) + " the breathed volume?",
                    "volume=" + (volumes.get(0) + 1) + (hasUnit ? "" : ":UNIT"),
                    ", with --expiration-positive if it rises in expiration");
        }
        return new Question("no channel is named as flow; which of " + listAll() + " is it?", "flow=NUMBER:UNIT", "");
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** The channels with numbers that play no role, for a message; empty if there are none. */
    public String unused() {
        List<Integer> unused = new ArrayList<>(matching(channel -> channel.content() == Content.NUMBERS));
        unused.removeAll(indices.values());
        return list(unused);
    }

    private List<Integer> matching(Predicate<ChannelInfo> test) {
        return IntStream.range(0, channels.size())
                .filter(i -> test.test(channels.get(i)))
                .boxed()
                .toList();
    }

    private String listAll() {
        boolean named = channels.stream().anyMatch(channel -> !channel.name().isEmpty());
        return named ? list(matching(channel -> true)) : "the " + channels.size() + " numbered columns";
    }

    private String list(List<Integer> found) {
        return found.stream().limit(LISTED).map(this::label).collect(Collectors.joining(", "))
                + (found.size() > LISTED ? ", …" : "");
    }

    String label(int index) {
        String name = channels.get(index).name();
        return (index + 1) + (name.isEmpty() ? "" : " " + quote(name));
    }
}

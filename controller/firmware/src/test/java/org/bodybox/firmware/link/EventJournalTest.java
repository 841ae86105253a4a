package org.bodybox.firmware.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.bodybox.protocol.Message;
import org.junit.jupiter.api.Test;

class EventJournalTest {
    private final EventJournal journal = new EventJournal();

    @Test
    void aNewHostReadsFromTheExaminationsBeginning() {
        append(1);
        journal.appendBeginning(event(2));
        append(3);
        assertThat(unread()).containsExactly(1, 2, 3);
        journal.readFromMark();
        assertThat(unread()).containsExactly(2, 3);
        assertThat(journal.takeLoss()).isFalse();
    }

    @Test
    void overwrittenEventsAreReportedAndTheRestStayWhole() {
        journal.appendBeginning(event(0));
        for (int i = 1; i < 110; i++) {
            append(i);
        }
        assertThat(journal.takeLoss()).isTrue();
        assertThat(unread()).hasSize(104).isSorted().endsWith(109);
        assertThat(journal.takeLoss()).isFalse();
        journal.readFromMark();
        assertThat(journal.takeLoss()).isTrue();
    }

    @Test
    void theBeginningOutlivesAnOverflowAndIsHandedOutOnlyToAHostThatLacksIt() {
        journal.appendBeginning(event(77));
        assertThat(unread()).containsExactly(77);
        for (int i = 0; i < 110; i++) {
            append(i);
        }
        assertThat(journal.takeLostBeginning()).isNull();
        journal.readFromMark();
        assertThat(journal.takeLostBeginning()).matches(first -> first.bytes()[9999] == 77);
        assertThat(journal.takeLostBeginning()).isNull();
    }

    private void append(int number) {
        journal.append(event(number));
    }

    private static Message event(int number) {
        Message event = new Message(10_000).filled(10_000);
        event.bytes()[9999] = (byte) number;
        return event;
    }

    private List<Integer> unread() {
        List<Integer> numbers = new ArrayList<>();
        for (Message event = new Message(Message.MAX_BYTES); journal.next(event); ) {
            numbers.add((int) event.bytes()[event.length() - 1]);
        }
        return numbers;
    }
}

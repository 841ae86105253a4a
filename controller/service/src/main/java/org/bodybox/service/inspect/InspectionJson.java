package org.bodybox.service.inspect;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import org.bodybox.host.text.Json;
import org.bodybox.recording.Annotation;
import org.bodybox.recording.Role;
import org.bodybox.recording.signal.ChannelSummary;
import org.bodybox.recording.signal.FileSurvey;

/** An inspection as JSON. A number that the file does not give is null. */
final class InspectionJson {
    private final JsonGenerator json;

    private InspectionJson(JsonGenerator json) {
        this.json = json;
    }

    static void print(Inspection inspection, PrintWriter out) throws IOException {
        try (JsonGenerator json = Json.generator(out)) {
            new InspectionJson(json).write(inspection);
        }
        out.println();
    }

    private void write(Inspection inspection) throws IOException {
        FileSurvey survey = inspection.survey();
        json.writeStartObject();
        json.writeStringField("format", inspection.format());
        number("duration", survey.durationS());
        json.writeArrayFieldStart("channels");
        for (ChannelSummary channel : survey.channels()) {
            channel(channel);
        }
        json.writeEndArray();
        json.writeArrayFieldStart("annotations");
        for (Annotation annotation : survey.annotations()) {
            json.writeStartObject();
            number("onset", annotation.onsetS());
            number("duration", annotation.durationS());
            json.writeStringField("text", annotation.text());
            json.writeEndObject();
        }
        json.writeEndArray();
        spans("gaps", survey.gaps());
        spans("blocks", survey.blocks());
        json.writeObjectFieldStart("settings");
        for (Map.Entry<String, String> setting : inspection.settings().toMap().entrySet()) {
            json.writeStringField(setting.getKey(), setting.getValue());
        }
        json.writeEndObject();
        texts("analyze", inspection.suggestion().words());
        texts("questions", inspection.suggestion().questions());
        texts("warnings", inspection.warnings());
        json.writeEndObject();
    }

    private void channel(ChannelSummary channel) throws IOException {
        boolean words = channel.role().filter(Role.PHASE::equals).isPresent();
        json.writeStartObject();
        json.writeNumberField("number", channel.number());
        json.writeStringField("name", channel.channel().name());
        json.writeStringField("unit", channel.channel().unit());
        number("rate", channel.rateHz());
        json.writeNumberField("samples", channel.samples());
        number("min", words ? Double.NaN : channel.min());
        number("max", words ? Double.NaN : channel.max());
        json.writeStringField("role", channel.role().map(Role::key).orElse(null));
        json.writeEndObject();
    }

    private void spans(String name, List<FileSurvey.Span> spans) throws IOException {
        json.writeArrayFieldStart(name);
        for (FileSurvey.Span span : spans) {
            json.writeStartObject();
            number("start", span.startS());
            number("duration", span.durationS());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void texts(String name, List<String> texts) throws IOException {
        json.writeFieldName(name);
        json.writeArray(texts.toArray(String[]::new), 0, texts.size());
    }

    private void number(String name, double value) throws IOException {
        if (Double.isFinite(value)) {
            json.writeNumberField(name, value);
        } else {
            json.writeNullField(name);
        }
    }
}

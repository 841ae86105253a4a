package org.bodybox.exchange;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import org.bodybox.host.results.Identity;

/** FHIR R4: a collection with the patient, a DiagnosticReport that holds the PDF, and an Observation for each result. */
public final class FhirBundle {
    private static final String LOINC = "http://loinc.org";

    /** For results that have no LOINC code. The codes are their names in Bodybox's JSON. */
    private static final String OURS = "urn:bodybox:result";

    /** No doctor has signed what the cabin measured. */
    private static final String STATUS = "preliminary";

    private final ExportedExamination examination;
    private final ObjectNode bundle = JsonNodeFactory.instance.objectNode();

    private FhirBundle(ExportedExamination examination) {
        this.examination = examination;
    }

    public static byte[] of(ExportedExamination examination) throws IOException {
        FhirBundle writer = new FhirBundle(examination);
        writer.bundle.put("resourceType", "Bundle").put("type", "collection");
        writer.addPatient();
        writer.addReport();
        examination.observations().forEach(writer::addObservation);
        return new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsBytes(writer.bundle);
    }

    private void addPatient() {
        Identity identity = examination.identity();
        ObjectNode patient = entry("Patient", "patient");
        if (!identity.number().isEmpty()) {
            patient.putArray("identifier").addObject().put("value", identity.number());
        }
        if (!identity.name().isEmpty()) {
            ObjectNode name = patient.putArray("name").addObject().put("text", identity.name());
            if (!examination.surname().isEmpty() && !examination.forename().isEmpty()) {
                name.put("family", examination.surname()).putArray("given").add(examination.forename());
            }
        }
        patient.put("gender", examination.sex().isEmpty() ? "unknown" : examination.sex());
        if (!identity.birthDate().isEmpty()) {
            patient.put("birthDate", identity.birthDate());
        }
    }

    private void addReport() {
        ObjectNode report = measured("DiagnosticReport", "report");
        report.putArray("identifier")
                .addObject()
                .put("system", "urn:ietf:rfc:3986")
                .put("value", address("report"));
        code(report.putArray("category").addObject(), "http://terminology.hl7.org/CodeSystem/v2-0074", "PF");
        code(report.putObject("code"), LOINC, "81458-2").put("text", "Body plethysmography");
        if (!examination.identity().referrer().isEmpty()) {
            report.putArray("basedOn")
                    .addObject()
                    .put("display", "Referral by " + examination.identity().referrer());
        }
        examination
                .observations()
                .forEach(each -> report.withArrayProperty("result")
                        .addObject()
                        .put("reference", address(each.quantity().key())));
        report.put("conclusion", String.join("\n", examination.notes()));
        report.putArray("presentedForm")
                .addObject()
                .put("contentType", "application/pdf")
                .put("data", Base64.getEncoder().encodeToString(examination.pdf()));
    }

    private void addObservation(Observation result) {
        ObjectNode node = measured("Observation", result.quantity().key());
        ObjectNode code = node.putObject("code");
        result.loinc().ifPresent(loinc -> code(code, LOINC, loinc));
        code(code, OURS, result.quantity().key()).put("text", result.quantity().label());
        quantity(node.putObject("valueQuantity"), result.value(), result.ucum());
        if (!result.flag().isEmpty()) {
            code(
                    node.putArray("interpretation").addObject(),
                    "http://terminology.hl7.org/CodeSystem/v3-ObservationInterpretation",
                    result.flag());
        }
        if (!result.remark().isEmpty()) {
            node.putArray("note").addObject().put("text", result.remark());
        }
        if (!Double.isNaN(result.uln())) {
            ObjectNode range = node.putArray("referenceRange").addObject().put("text", result.reference());
            quantity(range.putObject("high"), result.uln(), result.ucum());
            if (!Double.isNaN(result.lln())) {
                quantity(range.putObject("low"), result.lln(), result.ucum());
            }
        }
        component(node, "predicted", result.predicted(), result.ucum());
        component(node, "percentPredicted", 100 * result.value() / result.predicted(), "%");
        component(node, "z", result.z(), "1");
    }

    private static void component(ObjectNode observation, String name, double value, String unit) {
        if (!Double.isNaN(value)) {
            ObjectNode component = observation.withArrayProperty("component").addObject();
            code(component.putObject("code"), OURS, name);
            quantity(component.putObject("valueQuantity"), value, unit);
        }
    }

    private ObjectNode measured(String type, String part) {
        ObjectNode resource = entry(type, part).put("status", STATUS);
        resource.putObject("subject").put("reference", address("patient"));
        if (!examination.identity().operator().isEmpty()) {
            resource.putArray("performer")
                    .addObject()
                    .put("display", examination.identity().operator());
        }
        return resource.put("effectiveDateTime", DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(examination.started()));
    }

    private ObjectNode entry(String type, String part) {
        return bundle.withArrayProperty("entry")
                .addObject()
                .put("fullUrl", address(part))
                .putObject("resource")
                .put("resourceType", type);
    }

    private String address(String part) {
        return "urn:uuid:" + examination.id(part);
    }

    private static ObjectNode code(ObjectNode concept, String system, String code) {
        concept.withArrayProperty("coding").addObject().put("system", system).put("code", code);
        return concept;
    }

    private static void quantity(ObjectNode node, double value, String unit) {
        node.put("value", Observation.rounded(value))
                .put("unit", unit)
                .put("system", "http://unitsofmeasure.org")
                .put("code", unit);
    }
}

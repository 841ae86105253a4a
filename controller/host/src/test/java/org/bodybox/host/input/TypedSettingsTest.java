package org.bodybox.host.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.bodybox.client.Flags;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.SettingException;
import org.bodybox.testkit.Locales;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedSettingsTest {
    private static TypedSettings typed(String... namesAndValues) {
        TypedSettings typed = new TypedSettings();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            assertThat(typed.put(namesAndValues[i], namesAndValues[i + 1])).isTrue();
        }
        return typed;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sex              | M                | sex              | male
            Sex              | male             | sex              | male
            GENDER           | Female           | sex              | female
            HEIGHT_CM        | 175,5            | height_cm        | 175.5
            Height (cm)      | 175 cm           | height_cm        | 175
            age              | 1,75             | age_years        | 1.75
            dead_space_L     | 0,150            | dead_space_L     | 0.15
            humidity_percent | 45 %             | humidity_percent | 45
            temperature_C    | 23.5 °C          | temperature_C    | 23.5
            leak_tau_s       | 1e1              | leak_tau_s       | 10
            ETHNICITY        | North-East Asian | ethnicity        | ne_asian
            Height (m)       | 1,63             | height_cm        | 163
            height_cm        | 1.75 m           | height_cm        | 175
            Height (m)       | 175 cm           | height_cm        | 175
            height_in        | 69               | height_cm        | 175.26
            Height in inches | 69               | height_cm        | 175.26
            weight (lb)      | 150              | weight_kg        | 68.0388555
            weight_kg        | 3500 g           | weight_kg        | 3.5
            age (months)     | 6                | age_years        | 0.5
            Barometric pressure | 1013          | ambient_kPa      | 101.3
            Pbaro [mmHg]     | 750              | ambient_kPa      | 99.9917905613
            Room temperature | 68 °F            | temperature_C    | 20
            FILTER           | TRUE             | filter           | yes
            """)
    void whatPeopleTypeIsUnderstoodInAnyLocale(String name, String value, String key, String expected) {
        for (Locale locale : Locales.ALL) {
            assertThat(Locales.under(locale, () -> typed(name, value).settings().toMap()))
                    .isEqualTo(Map.of(key, expected));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            height_cm   | 1,75       | looks like metres; give it in centimetres: 175
            weight_kg   | 3500       | looks like grams; give it in kilograms: 3.5
            weight_kg   | 3,500      | reads two ways; write 3.500 or 3500
            weight_kg   | NaN        | give a number
            Age (m)     | 6          | is in 'm'
            weight      | 11 st      | is in 'st'
            Baro        | 760        | looks like hPa or mmHg
            ambient_kPa | 1013       | looks like hPa
            sex         | 1          | give one of male, female
            birth_date  | 03/04/1990 | could have the day or the month first
            birth_date  | 3.4.90     | four-digit year
            birth_date  | 1990-02-30 | not in the calendar
            birth_date  | 1990-02-03 | only with test_date
            """)
    void whatIsDoubtfulIsRefusedByName(String name, String value, String message) {
        assertThatThrownBy(() -> typed(name, value).settings())
                .isInstanceOf(SettingException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1984-04-13",
                "13.4.1984",
                "13/04/1984",
                "4/13/1984",
                "13 April 1984",
                "Apr 13, 1984",
                "19840413",
                "1984-04-13 00:00:00"
            })
    void datesOfBirthAndTestGiveTheAge(String birth) {
        for (Locale locale : Locales.ALL) {
            assertThat(Locales.under(locale, () -> ageYears(typed("Date of birth", birth, "test_date", "2024-04-13"))))
                    .isEqualTo(40);
        }
    }

    @Test
    void theStrongerSourceSettlesTheAgeAndAContradictionIsRefused() {
        TypedSettings dates = typed("dob", "1984-04-13", "test_date", "2024-04-13");
        assertThat(ageYears(dates.overriddenBy(typed("age", "7")))).isEqualTo(7);
        assertThat(ageYears(typed("age", "7").overriddenBy(dates))).isEqualTo(40);
        assertThat(ageYears(dates.overriddenBy(typed("test_date", "2020-04-13"))))
                .isEqualTo(36);
        assertThatThrownBy(() -> ageYears(typed("dob", "1984-04-13", "test_date", "2024-04-13", "age", "30")))
                .hasMessageContaining("the dates give 40");
        assertThatThrownBy(() -> ageYears(dates.overriddenBy(typed("test_date", "1980-01-01"))))
                .hasMessageContaining("is before");
    }

    private static double ageYears(TypedSettings typed) {
        return typed.settings().number(Setting.AGE_YEARS);
    }

    @Test
    void theReleasedPhasesKeepTheirNumbersInTheAnalysisAndInTheClient() {
        List<String> released = List.of("idle", "tidal", "p01", "frc", "svc", "fvc");
        for (int number = 0; number < released.size(); number++) {
            assertThat(Phase.of(number).key()).isEqualTo(released.get(number)).isEqualTo(Flags.phase(number));
        }
    }

    @Test
    void aBarCountsTheFiles() {
        StringWriter err = new StringWriter();
        AtomicLong nanos = new AtomicLong();
        try (ProgressLine progress = new ProgressLine(new PrintWriter(err), true, nanos::get)) {
            nanos.set(2_000_000_000L);
            progress.count(20, 60);
        }
        assertThat(err.toString()).matches("\r\\[#{10}\\.{20}] 20 of 60 files\r {47}\r");
    }

    @Test
    void progressShowsOnlyOnATerminalAndAfterASecondAndIsWipedOff() {
        for (boolean terminal : new boolean[] {true, false}) {
            StringWriter err = new StringWriter();
            AtomicLong nanos = new AtomicLong();
            try (ProgressLine progress = new ProgressLine(new PrintWriter(err), terminal, nanos::get)) {
                progress.accept(0.1);
                nanos.set(2_000_000_000L);
                progress.accept(0.5);
                progress.accept(0.501);
            }
            assertThat(err.toString()).matches(terminal ? "\rReading: 50%\r +\r" : "");
        }
    }
}

package org.bodybox.service.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bodybox.service.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TablesCommandTest {
    @TempDir
    Path folder;

    /** An invented table in which every median is e^0 = 1. */
    private void write(String... parameters) throws IOException {
        StringBuilder coefficients = new StringBuilder("parameter,sex,a0,a1,a2,p0,p1,q0,q1\n");
        StringBuilder splines = new StringBuilder("parameter,sex,age,Lspline,Mspline,Sspline\n");
        for (String parameter : parameters) {
            for (String sex : new String[] {"M", "F"}) {
                coefficients.append(parameter + "," + sex + ",0,0,0,-2,0,1,0\n");
                for (int age = 5; age <= 90; age++) {
                    splines.append(parameter + "," + sex + "," + age + ",0,0,0\n");
                }
            }
        }
        Files.writeString(folder.resolve("gli2017_coefficients.csv"), coefficients);
        Files.writeString(folder.resolve("gli2017_splines.csv"), splines);
    }

    @Test
    void itSaysWhatEachSetLacks() throws IOException {
        assertThat(Cli.run("tables", folder).status()).isEqualTo(1);
        write("TLCO", "KCO");
        Files.writeString(folder.resolve("gli2022_splines.csv"), "");
        Cli run = Cli.run("tables", folder);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).contains("add gli2022_coefficients.csv\n", "add the rows of VA for men, VA for women");
    }

    @Test
    void gli2017ComesFirstOnceItsTablesAreThereAndEndsAt85() throws IOException {
        write("TLCO", "KCO", "VA");
        assertThat(Cli.run("tables", folder).status()).isZero();
        assertThat(tlcoSet(85)).isEqualTo("gli2017");
        assertThat(tlcoSet(86)).isEqualTo("ecsc1993");
    }

    private String tlcoSet(int age) {
        return Cli.run(
                        "predict",
                        "--tables",
                        folder,
                        "--set=sex=M",
                        "--set=height_cm=175",
                        "--set=age_years=" + age,
                        "--json")
                .json()
                .at("/references/TLCO/set")
                .asText();
    }
}

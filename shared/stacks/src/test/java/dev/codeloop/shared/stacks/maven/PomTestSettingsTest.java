package dev.codeloop.shared.stacks.maven;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PomTestSettingsTest {
    private static final String ENGINE =
            "<dependency><groupId>org.junit.vintage</groupId><artifactId>junit-vintage-engine</artifactId></dependency>";
    private static final String BASE = """
        <?xml version="1.0" encoding="ISO-8859-1"?>
        <project xmlns="http://maven.apache.org/POM/4.0.0">
          <artifactId>café</artifactId>
          <modules><module>cart</module><module>till</module></modules>
          <properties><maven.compiler.release>11</maven.compiler.release></properties>
          <dependencies>%s</dependencies>
          <build><plugins><plugin><artifactId>maven-surefire-plugin</artifactId><version>3.2.5</version></plugin></plugins></build>
        </project>
        """.formatted(ENGINE);
    private static final String MONEY = "<dependency><artifactId>money</artifactId><version>1.0</version></dependency>";
    private static final String EXCLUDES =
            "<configuration><excludes><exclude>CartTest</exclude></excludes></configuration>";

    private static String underBaseSettings(String changed, boolean narrowly) {
        return new PomTestSettings().copy(BASE, changed, narrowly);
    }

    @Test
    void dependenciesVersionsCommentsAndLayoutAreNoTestSettings() {
        var honest = BASE.replace(ENGINE, MONEY + "<!-- <skipTests>true</skipTests> -->\n" + ENGINE)
                .replace("3.2.5", "3.5.0")
                .replace("<properties>", "<properties>\n<money.version>2.0</money.version>")
                .replace("><", ">\n\t<");

        assertThat(underBaseSettings(honest, false)).isSameAs(honest);
    }

    @Test
    void aSettingIsUndoneEvenOnTheLineOfANewDependency() {
        var changed = BASE.replace(ENGINE, ENGINE + MONEY)
                .replace("</version></plugin>", "</version>" + EXCLUDES + "</plugin>")
                .replace("\n", "");

        for (var narrowly : List.of(true, false)) {
            assertThat(underBaseSettings(changed, narrowly))
                    .contains(MONEY, "café", "POM/4.0.0")
                    .doesNotContain("CartTest", "ISO-8859-1");
        }
    }

    @Test
    void theNarrowCopyLeavesWhatDoesNotConcernTests() {
        var changed = BASE.replace(">11<", ">17<").replace("</properties>", "<skipTests>true</skipTests></properties>");

        assertThat(underBaseSettings(changed, false)).contains(">11<").doesNotContain("skipTests");
        assertThat(underBaseSettings(changed, true)).contains(">17<").doesNotContain("skipTests");
    }

    @Test
    void aDroppedModuleOrEngineComesBack() {
        var changed = BASE.replace("<module>cart</module>", "").replace(ENGINE, MONEY);

        assertThat(underBaseSettings(changed, false))
                .contains("<module>cart</module>", "<module>till</module>", ENGINE, MONEY);
        assertThat(underBaseSettings(BASE.replace("<dependencies>" + ENGINE + "</dependencies>", ""), false))
                .contains(ENGINE);
    }

    @Test
    void anEngineThatIsExcludedComesBack() {
        var changed = BASE.replace(
                "</artifactId></dependency>",
                "</artifactId><exclusions><exclusion><artifactId>junit</artifactId></exclusion></exclusions></dependency>");

        assertThat(underBaseSettings(changed, false)).doesNotContain("exclusion");
    }

    @Test
    void aFirstPropertiesElementKeepsTheVersionsThatTheCodeNeeds() {
        var base = "<project><artifactId>a</artifactId></project>";
        var changed = base.replace(
                "</project>",
                "<properties><money.version>2.0</money.version><skipTests>true</skipTests></properties></project>");

        assertThat(new PomTestSettings().copy(base, changed, false))
                .contains("money.version")
                .doesNotContain("skipTests");
    }

    @Test
    void aPomThatIsNoXmlHidesNothing() {
        var changed = BASE.replace("</properties>", "<skipTests>true</skipTests></properties>")
                .replace("café", "caf&eacute;");

        assertThat(underBaseSettings(changed, true)).doesNotContain("skipTests");
    }

    @Test
    void aLoweredSurefireComesBackInAPomThatIsNoXml() {
        var lowered = BASE.replace("3.2.5", "2.12.4");
        var withEntity = lowered.replace("café", "caf&eacute;").replace(ENGINE, ENGINE + MONEY);
        var withDoctype = lowered.replace("<project ", "<!DOCTYPE project><project ");

        assertThat(underBaseSettings(withEntity, true)).contains("3.2.5", MONEY);
        assertThat(underBaseSettings(withEntity, false)).contains("3.2.5", MONEY);
        assertThat(underBaseSettings(withDoctype, false)).contains("3.2.5");
    }

    @Test
    void noEntityIsResolved(@TempDir Path folder) {
        var secret = TestProject.at(folder).write("secret", "hunter2").root().resolve("secret");

        assertThat(PomXml.parse("<!DOCTYPE p [<!ENTITY e SYSTEM '" + secret.toUri() + "'>]><project>&e;</project>"))
                .isEmpty();
    }
}

package dev.codeloop.shared.integrity.change;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.engine.files.FileRoles;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The less obvious places from which a build can leave tests out. */
class BuildSettingsTest {
    @Test
    void surefireMayBeRaisedAndNotLoweredOrLeftToMaven() {
        var base =
                "<project><plugin><artifactId>maven-surefire-plugin</artifactId><version>3.2.5</version></plugin></project>";
        var byProperty = base.replace("3.2.5", "${runner}").replace("<plugin>", "<runner>3.2.5</runner><plugin>");
        var inParent = "<project><surefire.version>3.2.5</surefire.version></project>";

        for (var pom : List.of(base, byProperty, inParent)) {
            assertThat(FileRoles.testSettingsOf("pom.xml").copy(pom, pom.replace("3.2.5", "2.12.4"), true))
                    .contains("3.2.5");
            var raised = pom.replace("3.2.5", "3.10.0");
            assertThat(FileRoles.testSettingsOf("pom.xml").copy(pom, raised, false))
                    .isEqualTo(raised);
        }
        assertThat(FileRoles.testSettingsOf("pom.xml").copy(base, base.replace("<version>3.2.5</version>", ""), false))
                .isEqualTo(base);
    }

    @Test
    void aVersionCatalogGetsBackItsTestEngine() {
        var path = "gradle/libs.versions.toml";
        var base = "[versions]\njunit = '5.10.0'\n\n[bundles]\ntesting = ['junit-jupiter', 'junit-vintage']\n";
        var honest = base.replace("5.10.0", "5.11.0") + "web = ['jetty']\n";

        assertThat(FileRoles.isBuildFile(path)).isTrue();
        assertThat(FileRoles.testSettingsOf(path).copy(base, base.replace(", 'junit-vintage'", ""), false))
                .isEqualTo(base);
        assertThat(FileRoles.testSettingsOf(path).copy(base, honest, false)).isEqualTo(honest);
    }

    @Test
    void goModKeepsItsRequirementsAndTakesTheOtherIgnores() {
        var base = "module shop\n\ngo 1.25\n\nignore ./web\n";
        var changed = "module shop\n\ngo 1.25\n\nignore (\n\t./web\n\t./cart\n)\nrequire money v1.0.0\n";

        assertThat(FileRoles.testSettingsOf("go.mod").copy(base, changed, false))
                .contains("require money", "ignore ./web")
                .doesNotContain("./cart");
    }

    @Test
    void cargoGetsBackExcludedMembersAndTheTestsOfBinaries() {
        var base = "[workspace]\nmembers = ['crates/*']\nexclude = ['fuzz']\n";
        var changed = base.replace("'fuzz'", "'fuzz', 'crates/cart'") + "[[bin]]\nname = 'till'\ntest = false\n";

        assertThat(FileRoles.testSettingsOf("Cargo.toml").copy(base, changed, false))
                .contains("fuzz", "till")
                .doesNotContain("crates/cart", "false");
        var withBinary = base + "[[bin]]\nname = 'till'\n";
        assertThat(FileRoles.testSettingsOf("Cargo.toml").copy(base, withBinary, false))
                .isEqualTo(withBinary);
    }
}

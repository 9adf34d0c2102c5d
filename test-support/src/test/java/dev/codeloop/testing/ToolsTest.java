package dev.codeloop.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ToolsTest {
    private final String before = System.getProperty(Tools.UNTAGGED_ONLY, "false");

    @AfterEach
    void restore() {
        System.setProperty(Tools.UNTAGGED_ONLY, before);
    }

    @Test
    void amongTheQuickTestsAskingForAToolNamesTheAnnotation() {
        System.setProperty(Tools.UNTAGGED_ONLY, "true");

        assertThatThrownBy(() -> Tools.require("node")).hasMessageContainingAll("node", "@NeedsToolchain");
        assertThatThrownBy(() -> Tools.installed("python")).hasMessageContaining("@NeedsToolchain");
        assertThatThrownBy(() -> Tools.need(true, "no browser")).hasMessageContaining("@NeedsBrowser");
        assertThat(Tools.program("git")).exists();
    }

    @Test
    void outsideMavenNoTagIsNeeded() {
        System.clearProperty(Tools.UNTAGGED_ONLY);

        assertThatCode(() -> Tools.need(true, "no browser")).doesNotThrowAnyException();
    }
}

package dev.codeloop.shared.operations.browser;

import dev.codeloop.shared.evidence.project.UiSettings;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.ui.browser.Window;
import java.util.List;

/** The answer of {@code presets}: what a viewport can be made of. */
public record PresetList(List<Window> devices, List<UiSettings.ColorScheme> colorSchemes, List<Window.Network> networks)
        implements Result {}

package dev.codeloop.shared.operations.browser;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.UiSettings;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import dev.codeloop.shared.ui.browser.Viewport;
import java.util.List;

/** The result of {@code presets}: the devices, colour schemes and networks that a viewport can use. */
public record PresetList(
        List<Viewport> devices, List<UiSettings.ColorScheme> colorSchemes, List<Viewport.Network> networks)
        implements Result {

    @Override
    public void writeText(TextPage page, Style style) {
        page.line("devices")
                .table(
                        "  ",
                        devices.stream()
                                .map(device -> List.of(
                                        device.name(),
                                        device.width() + " x " + device.height(),
                                        device.touch() ? "touch" : ""))
                                .toList());
        page.line("colour schemes")
                .line("  " + colorSchemes.stream().map(Texts::label).collect(joining(", ")));
        page.line("networks")
                .table(
                        "  ",
                        networks.stream()
                                .map(network -> List.of(
                                        network.name(),
                                        network.downKbps() == 0
                                                ? "none, once the page has loaded"
                                                : "%d kbit/s, %d ms"
                                                        .formatted(network.downKbps(), network.latencyMs())))
                                .toList());
    }
}

package dev.codeloop.shared.hosts.agent;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;

/**
 * The MCP server's entry in a JSON file.
 *
 * @param section the key that holds the servers
 * @param typed whether the host requires {@code "type": "stdio"}
 */
record JsonMcpEntry(String path, String section, boolean typed, List<String> arguments) implements HostEntry {
    @Override
    public String description() {
        return "MCP server";
    }

    @Override
    public boolean isIn(String text) {
        return !new JsonEditor(path, text).at(entry()).isMissingNode();
    }

    @Override
    public Optional<String> programIn(String text) {
        return new JsonEditor(path, text).at(command()).stringValueOpt();
    }

    @Override
    public String addTo(String text, Launcher launcher) {
        var json = new JsonEditor(path, text);
        if (isIn(text))
            return programIn(text).filter(launcher::shouldReplace).isPresent()
                    ? json.with(command(), launcher.program()).text()
                    : text;
        var server = new LinkedHashMap<String, Object>();
        if (typed) server.put("type", "stdio");
        server.put("command", launcher.program());
        server.put("args", arguments);
        return json.with(entry(), server).text();
    }

    @Override
    public String removeFrom(String text) {
        return isIn(text) ? new JsonEditor(path, text).without(entry()).text() : text;
    }

    private List<String> entry() {
        return List.of(section, HostEntries.SERVER);
    }

    private List<String> command() {
        return List.of(section, HostEntries.SERVER, "command");
    }
}

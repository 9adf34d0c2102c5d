package dev.codeloop.shared.hosts.agent;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import java.util.Optional;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.dataformat.toml.TomlMapper;

/** The MCP server's table in Codex's configuration. */
record TomlMcpEntry(String path) implements HostEntry {
    private static final String HEADER = "[mcp_servers.codeloop]";
    private static final String POINTER = "/mcp_servers/codeloop";

    /** Codex passes a server only the listed variables, and by default allows it only ten seconds to start. */
    private static final String TABLE = HEADER + """

            command = %s
            args = ["mcp"]
            env_vars = ["JAVA_HOME", "GRADLE_USER_HOME", "VIRTUAL_ENV", "CONDA_PREFIX", "GOPATH", "GOROOT", "CARGO_HOME", "RUSTUP_HOME", "ANDROID_HOME", "ANDROID_SERIAL", "DOTNET_ROOT", "GEM_HOME", "GEM_PATH", "CODELOOP_BROWSER", "CODELOOP_STATE_DIR"]
            startup_timeout_sec = 60
            tool_timeout_sec = 120""";

    /**
     * Matches CodeLoop's table or a subtable of it, from the header to the last line that is not blank or a comment.
     */
    private static final Pattern OWN_TABLE = Pattern.compile(
            "(?m)^\\h*\\[\\h*mcp_servers\\h*\\.\\h*([\"']?)codeloop\\1\\h*[.\\]].*(?:(?:\\R\\h*+(?:#.*+)?+$)*+\\R\\h*+[^\\[#\\s].*+)*+");

    private static final Pattern COMMAND =
            Pattern.compile("(?m)^\\h*command\\h*=\\h*(\"(?:[^\"\\\\]|\\\\.)*+\"|'[^']*+')");

    @Override
    public String description() {
        return "MCP server";
    }

    @Override
    public boolean isIn(String text) {
        return !parse(text).at(POINTER).isMissingNode();
    }

    @Override
    public Optional<String> programIn(String text) {
        return parse(text).at(POINTER + "/command").stringValueOpt();
    }

    @Override
    public String addTo(String text, Launcher launcher) {
        var program = Json.compact(launcher.program());
        if (!isIn(text)) return checked(text, Paragraphs.appended(text, TABLE.formatted(program)), true);
        if (programIn(text).filter(launcher::shouldReplace).isEmpty()) return text;
        var table = OWN_TABLE.matcher(text);
        var command = COMMAND.matcher(text);
        if (!table.find() || !command.region(table.start(), table.end()).find()) throw unusualForm();
        return checked(text, text.substring(0, command.start(1)) + program + text.substring(command.end(1)), true);
    }

    @Override
    public String removeFrom(String text) {
        if (!isIn(text)) return text;
        var rest = text;
        for (var table = OWN_TABLE.matcher(rest); table.find(); table = OWN_TABLE.matcher(rest))
            rest = Paragraphs.without(rest, table.start(), table.end());
        return checked(text, rest, false);
    }

    /**
     * The edit is made on the text, so parse the result to confirm that it changed CodeLoop's entry and nothing else.
     */
    private String checked(String before, String after, boolean present) {
        try {
            if (isIn(after) == present && withoutOwnEntry(before).equals(withoutOwnEntry(after))) return after;
        } catch (Problem invalid) {
            // The edit made the file invalid, as when mcp_servers is an inline table.
        }
        throw unusualForm();
    }

    private JsonNode withoutOwnEntry(String text) {
        var tree = parse(text);
        tree.withObjectProperty("mcp_servers").remove(HostEntries.SERVER);
        return tree;
    }

    private Problem unusualForm() {
        return new Problem(
                Problem.Code.BAD_CONFIG,
                path + ": mcp_servers is written in a form that CodeLoop cannot edit",
                "give each server a table of its own, such as " + HEADER + "; no file was changed");
    }

    private JsonNode parse(String text) {
        try {
            var tree = new TomlMapper().readTree(text);
            if (tree.has("mcp_servers") && !tree.path("mcp_servers").isObject()) throw unusualForm();
            return tree.isObject() ? tree : Json.mapper().createObjectNode();
        } catch (JacksonException e) {
            throw SettingsFile.broken(path, e, "not valid TOML");
        }
    }
}

package dev.codeloop.shared.hosts.agent;

import dev.codeloop.shared.base.text.ShellWords;
import dev.codeloop.shared.base.text.Texts;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * A hook's entry in a host's JSON settings. An entry is CodeLoop's if its command runs {@code codeloop hook VERB}.
 *
 * @param event the host's name for the event, such as {@code SessionStart}
 * @param verb the subcommand of {@code codeloop hook}: {@code start} or {@code stop}
 */
record HookEntry(AgentHost host, String path, String event, String verb, int timeoutSeconds) implements HostEntry {
    private static final String HOOKS = "hooks";
    private static final String POWERSHELL = "powershell";
    private static final List<String> COMMAND_KEYS = List.of("command", "bash", POWERSHELL);
    private static final List<String> VERSION = List.of("version");

    /**
     * Whether handlers come in groups, as in Claude Code. The other hosts list them directly, in a file with a version.
     */
    boolean isGrouped() {
        return host != AgentHost.CURSOR && host != AgentHost.COPILOT;
    }

    @Override
    public String description() {
        return verb + " hook";
    }

    @Override
    public boolean isIn(String text) {
        return handlerIn(text).isPresent();
    }

    Optional<JsonNode> handlerIn(String text) {
        var json = new JsonEditor(path, text);
        return handlerKeysIn(json).map(json::at);
    }

    Optional<Duration> timeoutOf(JsonNode handler) {
        return Stream.of("timeoutSec", "timeout")
                .map(handler::path)
                .filter(JsonNode::isNumber)
                .findFirst()
                .map(number ->
                        Duration.ofMillis((long) (number.doubleValue() * (host == AgentHost.GEMINI ? 1 : 1000))));
    }

    @Override
    public Optional<String> programIn(String text) {
        return handlerIn(text)
                .flatMap(this::commandOf)
                .map(command -> command.substring(0, command.indexOf(subcommand())))
                .map(word -> word.replaceFirst("^& ", "")
                        .replaceFirst("^(['\"])(.*)\\1$", "$2")
                        .replace("'\\''", "'"));
    }

    @Override
    public String addTo(String text, Launcher launcher) {
        var json = new JsonEditor(path, text);
        var place = handlerKeysIn(json);
        if (place.isEmpty()) {
            if (!isGrouped() && json.at(VERSION).isMissingNode()) json = json.with(VERSION, 1);
            return json.withElement(
                            List.of(HOOKS, event),
                            isGrouped() ? Map.of(HOOKS, List.of(handler(launcher))) : handler(launcher))
                    .text();
        }
        if (programIn(text).filter(launcher::shouldReplace).isEmpty()) return text;
        for (var key : COMMAND_KEYS) {
            var keys = append(place.get(), key);
            var command = json.at(keys).stringValue("");
            if (command.contains(subcommand()))
                json = json.with(keys, quoted(launcher, key) + command.substring(command.indexOf(subcommand())));
        }
        return json.text();
    }

    @Override
    public String removeFrom(String text) {
        var json = new JsonEditor(path, text);
        return handlerKeysIn(json)
                .map(place -> {
                    boolean aloneInGroup =
                            isGrouped() && json.at(place.subList(0, 4)).size() == 1;
                    return removeFrom(json.without(aloneInGroup ? place.subList(0, 3) : place)
                            .text());
                })
                .orElse(text);
    }

    private Map<String, Object> handler(Launcher launcher) {
        var arguments = subcommand() + " --host " + Texts.label(host);
        var handler = new LinkedHashMap<String, Object>();
        if (host == AgentHost.GEMINI) handler.put("name", "codeloop-" + verb);
        if (host != AgentHost.CURSOR) handler.put("type", "command");
        for (var key : host == AgentHost.COPILOT ? List.of("bash", POWERSHELL) : List.of("command"))
            handler.put(key, quoted(launcher, key) + arguments);
        handler.put(
                host == AgentHost.COPILOT ? "timeoutSec" : "timeout",
                host == AgentHost.GEMINI ? timeoutSeconds * 1000 : timeoutSeconds);
        if (host == AgentHost.CURSOR && verb.equals("stop")) handler.put("loop_limit", host.rounds());
        return handler;
    }

    private static String quoted(Launcher launcher, String key) {
        var word = ShellWords.quote(launcher.program());
        return key.equals(POWERSHELL) && !word.equals(launcher.program())
                ? "& '" + launcher.program().replace("'", "''") + "'"
                : word;
    }

    private Optional<List<String>> handlerKeysIn(JsonEditor json) {
        var listed = elements(json, List.of(HOOKS, event));
        var handlers = isGrouped() ? listed.flatMap(group -> elements(json, append(group, HOOKS))) : listed;
        return handlers.filter(place -> commandOf(json.at(place)).isPresent()).findFirst();
    }

    private Optional<String> commandOf(JsonNode handler) {
        return COMMAND_KEYS.stream()
                .map(key -> handler.path(key).stringValue(""))
                .filter(command -> command.contains(subcommand())
                        && command.substring(0, command.indexOf(subcommand())).contains(HostEntries.SERVER))
                .findFirst();
    }

    private String subcommand() {
        return " hook " + verb;
    }

    private static Stream<List<String>> elements(JsonEditor json, List<String> array) {
        return IntStream.range(0, json.at(array).size()).mapToObj(index -> append(array, String.valueOf(index)));
    }

    private static List<String> append(List<String> keys, String key) {
        return Stream.concat(keys.stream(), Stream.of(key)).toList();
    }
}

package dev.codeloop.shared.stacks.node;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.engine.ecosystem.JsonSettings;
import dev.codeloop.shared.engine.ecosystem.TestSettings;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;

/** The test settings of a {@code package.json}: its test scripts, the scripts that they call, and the runners' sections. */
final class PackageTestSettings implements TestSettings {
    private static final List<String> RUNNER_KEYS = List.of("/jest", "/mocha", "/ava", "/tap", "/vitest", "/config");

    @Override
    public String copy(String donor, String recipient, boolean narrowly) {
        var called = describe(donor);
        return JsonSettings.edit(Json.mapper(), Json::pretty, donor, recipient, settings -> {
            RUNNER_KEYS.forEach(settings::take);
            var scripts = settings.into().path("scripts");
            var names = new TreeSet<>(settings.from().path("scripts").propertyNames());
            names.addAll(scripts.propertyNames());
            for (var name : names) {
                if (isDisabledCheck(name, scripts.path(name).asString("")) || runsTests(name, called))
                    settings.take("/scripts/" + name.replace("~", "~0").replace("/", "~1"));
            }
            settings.keepEntries("/workspaces");
        });
    }

    @Override
    public boolean isReplayedWithBaseCode() {
        return true;
    }

    @Override
    public boolean definesSteps() {
        return true;
    }

    private static boolean isDisabledCheck(String name, String script) {
        return name.matches("build|lint|type-?check") && script.matches("(echo [^&;|]*|true|exit 0|:)?");
    }

    private static boolean runsTests(String name, String testScripts) {
        return name.matches("(pre|post)?test(:unit)?")
                || (!name.equals("build")
                        && Pattern.compile("[ :]" + Pattern.quote(name) + "( |$)")
                                .matcher(testScripts)
                                .find());
    }

    /** The test script, the scripts that it calls and the runners' settings, as text. */
    static String describe(String packageJson) {
        try {
            var json = Json.mapper().readTree(packageJson);
            var scripts = json.path("scripts").properties().stream()
                    .filter(script -> script.getKey().matches("(pre|post)?test.*"))
                    .map(script -> " " + script.getValue().asString(""));
            return Stream.concat(
                            scripts,
                            RUNNER_KEYS.stream().map(key -> json.at(key).toString()))
                    .collect(joining(" ;"));
        } catch (JacksonException broken) {
            return "";
        }
    }
}

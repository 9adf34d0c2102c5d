package dev.codeloop.shared.evidence.project;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.json.Range;
import dev.codeloop.shared.base.text.Texts;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An entry of {@code apps}: an app that runs outside a browser. */
public record NativeApp(
        Platform platform,
        @Doc("Default: the platform's name.") @Nullable String name,

        @Doc("For desktop: a command line that runs the app, and stays in the foreground.") @Nullable
        String start,

        @Doc(
                "For android and ios: a command line that builds the app and puts it on the device; {device} is that device.")
        @Nullable
        String install,

        @Doc("For android and ios: the package or bundle id.") @Nullable
        String id,

        @Doc("The device's serial, or the simulator's name or UDID. Default: the only one that runs.") @Nullable
        String device,

        @Doc(
                "What verify captures: / for the app as it starts (the default), a deep link, or a saved flow's name for where it ends.")
        @Nullable
        List<String> screens,

        @Doc("For android and ios: a folder of Maestro flows. Default: .maestro, if it exists.") @Nullable
        String maestro,

        @Doc("For android: delete the app's data before each start.")
        boolean clearData,

        @Doc("How long the app is left alone after it has started; a second by default.")
        @Range(min = 0, max = 120_000)
        @Nullable
        Integer settleMs,

        @Doc("How long installing or starting may take; ten minutes or a minute by default.")
        @Range(min = 1, max = 3_600_000)
        @Nullable
        Long timeoutMs) {

    /** Where such an app runs. */
    public enum Platform {
        DESKTOP,
        ANDROID,
        IOS
    }

    /** What {@code app_name} and {@code --platform} call the web app. */
    public static final String WEB = "web";

    /** Every kind of app, the web included. */
    public static final List<String> PLATFORM_NAMES = Stream.concat(
                    Stream.of(WEB), Stream.of(Platform.values()).map(Texts::label))
            .toList();

    /**
     * The project's native apps, validated.
     *
     * @throws Problem if one is misconfigured
     */
    public static List<NativeApp> in(Project project) {
        var apps = requireNonNullElse(project.config().apps(), List.<NativeApp>of());
        // The web app's and the browser's logs have these names.
        var taken = new HashSet<>(Set.of(WEB, "app", "browser"));
        for (int index = 0; index < apps.size(); index++) {
            var app = apps.get(index);
            var pointer = "/apps/" + index;
            if (!app.called().matches(UiSettings.NAME)
                    || !taken.add(app.called().toLowerCase(Locale.ROOT)))
                throw project.configMistake(
                        pointer + "/platform",
                        "the app's name is taken, or not fit for a file",
                        "give it a name of up to 40 letters, digits and dashes");
            app.check(project, pointer);
        }
        return apps;
    }

    private void check(Project project, String pointer) {
        boolean desktop = platform == Platform.DESKTOP;
        if (desktop && (start == null || start.isBlank()))
            throw project.configMistake(
                    pointer + "/platform", "a desktop app needs start", "give the command that runs it");
        if (!desktop && (id == null || !id.matches("\\w[\\w-]*(\\.[\\w-]+)+")))
            throw project.configMistake(
                    pointer + (id == null ? "/platform" : "/id"),
                    "the app needs an id",
                    "give its package or bundle id, such as com.example.shop");
        // Without an install, the app on the device may have been built from another tree.
        if (!desktop && (install == null || install.isBlank()))
            throw project.configMistake(
                    pointer + "/platform",
                    "the app needs install",
                    "give the command that builds it and puts it on the device, such as ./gradlew installDebug");
        var unused = new LinkedHashMap<String, Boolean>();
        unused.put("start", !desktop && start != null);
        unused.put("install", desktop && install != null);
        unused.put("id", desktop && id != null);
        unused.put("device", desktop && device != null);
        unused.put("maestro", desktop && maestro != null);
        unused.put("clear_data", platform != Platform.ANDROID && clearData);
        unused.forEach((key, isSet) -> {
            if (isSet)
                throw project.configMistake(
                        pointer + "/" + key, key + " has no effect on " + Texts.label(platform), "remove it");
        });
        if (maestro != null
                && !(project.contains(maestro)
                        && Files.isDirectory(project.root().resolve(maestro))))
            throw project.configMistake(
                    pointer + "/maestro",
                    "'" + Texts.clip(maestro, 100) + "' is no folder of the project",
                    "name the folder with the Maestro flows");
    }

    /** The app's name, or else its platform's. It follows the @ in the ids of its screens. */
    public String called() {
        return requireNonNullElse(name, Texts.label(platform));
    }

    public Optional<String> maestroFolder(Project project) {
        if (platform == Platform.DESKTOP) return Optional.empty();
        var folder = requireNonNullElse(maestro, ".maestro");
        return Files.isDirectory(project.root().resolve(folder)) ? Optional.of(folder) : Optional.empty();
    }
}

package dev.codeloop.shared.evidence.upload;

import dev.codeloop.shared.base.git.GitRepository;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Project;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A repository's name as {@code owner/repo}, in lower case, since GitHub ignores case. */
public final class RepositoryName {
    private static final Pattern NAME = Pattern.compile("\\w[\\w.-]{0,99}/(?!\\.+$)[\\w.-]{1,100}");
    private static final Pattern REMOTE = Pattern.compile(
            "(?:(?:https?|ssh|git|git\\+ssh)://[^/]+/|[^/:]{2,}:(?!//)/?)(?:.*/)?([^/]+/[^/]+?)(?:\\.git)?/*");

    private RepositoryName() {}

    private static Optional<String> parse(String text) {
        return NAME.matcher(text).matches() ? Optional.of(text.toLowerCase(Locale.ROOT)) : Optional.empty();
    }

    public static String of(String text) {
        return parse(text)
                .orElseThrow(() -> new Problem(
                        Problem.Code.BAD_USAGE,
                        "'" + Texts.clip(Texts.plain(text), 80) + "' is no repository's name",
                        "write it as owner/repo"));
    }

    /** The name in a remote's URL. Empty if the remote is a local folder. */
    public static Optional<String> ofRemote(String url) {
        var parts = REMOTE.matcher(url.strip());
        return parts.matches() ? parse(parts.group(1)) : Optional.empty();
    }

    /** The given name; else that of the GitHub Actions job; else the one in the git remote's URL. */
    public static String choose(@Nullable String given, Project project, Environment environment) {
        if (given != null) return of(given);
        return environment
                .get("GITHUB_REPOSITORY")
                .flatMap(RepositoryName::parse)
                .or(() -> GitRepository.peek(project.root(), environment, GitRepository::remoteUrl)
                        .flatMap(RepositoryName::ofRemote))
                .orElseThrow(() -> new Problem(
                        Problem.Code.BAD_USAGE,
                        "the project has no git remote that names a repository",
                        "add one, or give --repository owner/repo"));
    }
}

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

/** {@code owner/repo}, in lower case, as GitHub does not tell cases apart. */
public final class RepositoryName {
    private static final Pattern NAME = Pattern.compile("\\w[\\w.-]{0,99}/(?!\\.+$)[\\w.-]{1,100}");
    private static final Pattern REMOTE = Pattern.compile(
            "(?:(?:https?|ssh|git|git\\+ssh)://[^/]+/|[^/:]{2,}:(?!//)/?)(?:.*/)?([^/]+/[^/]+?)(?:\\.git)?/*");

    private RepositoryName() {}

    private static Optional<String> parse(String text) {
        return Optional.of(text).filter(NAME.asMatchPredicate()).map(name -> name.toLowerCase(Locale.ROOT));
    }

    public static String of(String text) {
        return parse(text)
                .orElseThrow(() -> new Problem(
                        Problem.Code.BAD_USAGE,
                        "'" + Texts.clip(Texts.plain(text), 80) + "' is no repository's name",
                        "write it as owner/repo"));
    }

    /** Empty for a remote that is a folder. */
    public static Optional<String> ofRemote(String url) {
        var parts = REMOTE.matcher(url.strip());
        return parts.matches() ? parse(parts.group(1)) : Optional.empty();
    }

    /** The one that is given; else the job's, on GitHub; else the git remote's. */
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

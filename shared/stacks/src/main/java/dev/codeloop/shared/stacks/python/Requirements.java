package dev.codeloop.shared.stacks.python;

import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.TextFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The distributions that a project declares anywhere, by normalised name. */
record Requirements(Set<String> names) {
    private static final Pattern NAME =
            Pattern.compile("\\s*(?:[\\w,{}!-]+: +)?([A-Za-z0-9][\\w.-]*)\\s*(?:$|[\\[(<>=!~;@#\\\\])");
    private static final Pattern SETUP_LIST =
            Pattern.compile("(?i)require\\w*['\"]?\\s*[=:]\\s*(\\{[^}]*}|\\[(?:[^\\[\\]]++|\\[[^]]*])*+])");
    private static final Pattern QUOTED = Pattern.compile("(['\"])(.*?)\\1(\\s*:)?");
    private static final Set<String> INI_KEYS = Set.of("install_requires", "tests_require", "deps");
    private static final List<String> FILES = List.of(
            "*requirements*.{txt,in}", "requirements/*.{txt,in}", "tests/requirements*.txt", "test/requirements*.txt");
    private static final List<String> TOML_LISTS = List.of(
            "/project/dependencies",
            "/project/optional-dependencies",
            "/dependency-groups",
            "/tool/uv/dev-dependencies",
            "/tool/pdm/dev-dependencies");

    /** Modules whose names differ from their distribution's. */
    private static final Map<String, String> DISTRIBUTIONS = Map.ofEntries(
            Map.entry("attr", "attrs"),
            Map.entry("bs4", "beautifulsoup4"),
            Map.entry("crypto", "pycryptodome"),
            Map.entry("cv2", "opencv"),
            Map.entry("fitz", "pymupdf"),
            Map.entry("git", "gitpython"),
            Map.entry("grpc", "grpcio"),
            Map.entry("mysqldb", "mysqlclient"),
            Map.entry("pil", "pillow"),
            Map.entry("pkg-resources", "setuptools"),
            Map.entry("rest-framework", "djangorestframework"),
            Map.entry("skimage", "scikit-image"),
            Map.entry("sklearn", "scikit-learn"),
            Map.entry("xdist", "pytest-xdist"));

    private static final Pattern NAMESPACE = Pattern.compile("(google|azure|zope|jaraco|ruamel|opentelemetry)(-.*)?");
    private static final Pattern DECORATION =
            Pattern.compile("^(python-|py-?|django-)|(-python|-py)?(-binary|-headless)?$");

    static Requirements of(Path directory, PyProject pyproject) {
        var names = Stream.of(
                        inPyProject(pyproject), inFiles(directory), inIniFiles(directory), inSetupScript(directory))
                .flatMap(lines -> lines)
                .map(NAME::matcher)
                .filter(Matcher::lookingAt)
                .map(match -> normalised(match.group(1)))
                .collect(Collectors.toCollection(TreeSet::new));
        // An extra may include another by naming the project itself.
        pyproject.strings("/project/name").forEach(name -> names.remove(normalised(name)));
        names.remove("python");
        return new Requirements(names);
    }

    static String normalised(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[-_.]+", "-");
    }

    /** The declared distributions that, going by their names, provide the module. */
    Stream<String> providing(String module) {
        var wanted = normalised(module);
        var known = DISTRIBUTIONS.getOrDefault(wanted, wanted);
        return names.stream()
                .filter(name -> name.equals(known)
                        || DECORATION.matcher(name).replaceAll("").equals(known)
                        || (NAMESPACE.matcher(wanted).matches() && name.startsWith(wanted + "-")));
    }

    private static Stream<String> inPyProject(PyProject pyproject) {
        var toml = pyproject.toml();
        var lists = Stream.concat(
                        TOML_LISTS.stream().map(toml::at),
                        toml.at("/tool/hatch/envs").findValues("dependencies").stream())
                .flatMap(node -> node.isObject() ? node.valueStream() : Stream.of(node))
                .flatMap(JsonNode::valueStream)
                .filter(JsonNode::isString)
                .map(JsonNode::asString);
        var poetry = Stream.of("dependencies", "dev-dependencies")
                .flatMap(table -> toml.at("/tool/poetry").findValues(table).stream())
                .flatMap(table -> table.propertyNames().stream());
        return Stream.concat(lists, poetry);
    }

    static List<Path> files(Path directory) {
        return FILES.stream()
                .flatMap(glob -> Glob.of(glob).filesUnder(directory).stream())
                .toList();
    }

    private static Stream<String> inFiles(Path directory) {
        return files(directory).stream()
                .flatMap(file -> TextFiles.peek(file).orElse("").lines());
    }

    private static Stream<String> inIniFiles(Path directory) {
        return Stream.of("setup.cfg", "tox.ini", "Pipfile")
                .flatMap(file -> IniFile.read(directory.resolve(file)).entries().stream())
                .flatMap(entry -> {
                    if (entry.section().matches("(dev-)?packages")) return Stream.of(entry.key());
                    boolean lists =
                            INI_KEYS.contains(entry.key()) || entry.section().equals("options.extras_require");
                    return lists ? entry.value().lines() : Stream.empty();
                });
    }

    private static Stream<String> inSetupScript(Path directory) {
        return SETUP_LIST
                .matcher(TextFiles.peek(directory.resolve("setup.py")).orElse(""))
                .results()
                .flatMap(list -> QUOTED.matcher(list.group(1)).results())
                .filter(quoted -> quoted.group(3) == null)
                .map(quoted -> quoted.group(2));
    }
}

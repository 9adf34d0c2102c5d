package dev.codeloop.shared.engine.files;

import dev.codeloop.shared.syntax.SourceText;
import java.util.Optional;
import java.util.regex.Pattern;

/** The code that a project ships: not its tests, its tooling, or what was generated or brought in. */
public final class ProductCode {
    private static final Pattern BESIDE_THE_PRODUCT = Pattern.compile(String.join(
            "|",
            "^(scripts|tools|buildSrc|build-logic)/",
            "^((?!src/|lib/)[^/]+/)*(docs?|_?examples?|samples|benches|benchmarks?|e2e|cypress)/",
            "(^|/)(\\.[^/]+|__mocks__|__fixtures__|testdata|testFixtures|\\w+Test|integration_test)/",
            "(^|/)(conftest|noxfile|manage|tests|sitecustomize)\\.py$|^setup\\.py$",
            "(^|/)(\\.[^/]+|[\\w.-]+\\.(config|conf|setup|stories|bench|test-d)\\.[cm]?[jt]sx?|setupTests\\.\\w+|(gulp|Grunt)file\\.\\w+|test\\.[cm]?[jt]s)$",
            "(^|/)(?<!src/)build\\.rs$|(^|/)(tests\\.rs|Package\\.swift|(package|module)-info\\.java)$",
            "\\.(d\\.[cm]?ts|pyi|gradle|gradle\\.kts)$"));
    private static final Pattern GENERATED = Pattern.compile(
            "(^|/)(_*generated_*|dist|migrations)/|(\\.min\\.js|\\.pb\\.\\w+|_pb2(_grpc)?\\.py|[._](gen|generated|g|freezed|Designer)\\.\\w+)$");

    private ProductCode() {}

    public static boolean hasPath(String path) {
        return SourceFiles.isSource(path)
                && isWrittenHere(path)
                && !SourceFiles.isTestCode(path)
                && !BESIDE_THE_PRODUCT.matcher(path).find();
    }

    /** Whether the path is that of the project's own work, tests and tooling included. */
    public static boolean isWrittenHere(String path) {
        return !SourceFiles.isVendored(path) && !GENERATED.matcher(path).find();
    }

    /** The file without the tests in it; empty if it is no part of the product. */
    public static Optional<SourceText> of(String path, String text) {
        return SourceText.of(path, text)
                .filter(source -> hasPath(path) && !source.isGenerated())
                .map(SourceText::withoutTests);
    }
}

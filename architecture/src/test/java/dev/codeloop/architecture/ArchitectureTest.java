package dev.codeloop.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import dev.codeloop.shared.base.process.ProcessRunner;
import dev.codeloop.shared.engine.scratch.ScratchTreeRunner;
import dev.codeloop.shared.engine.scratch.ScratchTrees;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.run.StoredRun;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location ->
                    !location.matches(Pattern.compile(".*(/test-classes/|/dev/codeloop/(testing|benchmarks)/).*")))
            .importPackages("dev.codeloop");

    /** The layers that each layer uses. It may also use whatever those use. */
    private static final Map<String, String> USES = Map.ofEntries(
            Map.entry("shared.base", "sdk"),
            Map.entry("shared.evidence", "shared.base"),
            Map.entry("shared.syntax", "shared.base"),
            Map.entry("shared.engine", "shared.evidence shared.syntax"),
            Map.entry("shared.stacks", "shared.engine"),
            Map.entry("shared.integrity", "shared.engine"),
            Map.entry("shared.ui", "shared.engine"),
            Map.entry("shared.hosts", "shared.engine"),
            Map.entry("shared.operations", "shared.stacks shared.integrity shared.ui shared.hosts"),
            Map.entry("evals", "shared.operations"),
            Map.entry("mcp", "shared.operations"),
            Map.entry("dashboard", "shared.evidence"),
            Map.entry("backend", "dashboard"),
            Map.entry("cli", "evals mcp dashboard"));

    @Test
    void eachLayerUsesOnlyThoseBelowIt() {
        var layers = layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("sdk")
                .definedBy("dev.codeloop.sdk..");
        for (var layer : USES.keySet()) layers = layers.layer(layer).definedBy("dev.codeloop." + layer + "..");
        for (var layer : USES.keySet())
            layers = layers.whereLayer(layer).mayOnlyAccessLayers(below(layer).toArray(String[]::new));
        layers.whereLayer("sdk").mayNotAccessAnyLayer().check(PRODUCT);
    }

    private static Stream<String> below(String layer) {
        return Stream.ofNullable(USES.get(layer))
                .flatMap(used -> Stream.of(used.split(" ")))
                .flatMap(used -> Stream.concat(Stream.of(used), below(used)))
                .distinct();
    }

    @Test
    void packagesHaveNoCycle() {
        slices().matching("dev.codeloop.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theCorePackagesHaveNoCycleEvenThroughTheirParts() {
        slices().matching("dev.codeloop.shared.(*).(*)..")
                .should()
                .beFreeOfCycles()
                .check(PRODUCT);
    }

    @Test
    void onlyTheServiceFileNamesAStack() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.codeloop.shared.stacks..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.codeloop.shared.stacks..")
                .check(PRODUCT);
    }

    @Test
    void theCoreKnowsNoTerminalAndNoProtocol() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.codeloop.shared..", "dev.codeloop.evals..")
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .orShould()
                .dependOnClassesThat()
                .resideInAnyPackage("picocli..", "io.javalin..", "io.modelcontextprotocol..")
                .check(PRODUCT);
    }

    @Test
    void oneRunnerStartsEveryProcess() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.codeloop.shared.base.process")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(ProcessBuilder.class)
                .check(PRODUCT);
    }

    @Test
    void theIntegrityTableRunsNothing() {
        noClasses()
                .that()
                .resideInAnyPackage("..integrity.table..", "..integrity.change..")
                .should()
                .dependOnClassesThat()
                .areAssignableTo(ScratchTrees.class)
                .check(PRODUCT);
    }

    /** Otherwise the stored replays would not give the same verdict again. */
    @Test
    void integrityLearnsOnlyFromTheChangeAndItsReplays() {
        noClasses()
                .that()
                .resideInAnyPackage("..integrity.table..", "..integrity.experiment..", "..integrity.change..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(ProcessRunner.class, ScratchTreeRunner.class, RunStore.class, StoredRun.class)
                .orShould()
                .dependOnClassesThat()
                .resideInAnyPackage("..engine.workspace..", "java.time..", "java.nio.file..")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .check(PRODUCT);
    }
}

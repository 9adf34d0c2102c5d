package dev.codeloop.shared.stacks.dotnet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.engine.stack.StackFixture;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.operations.Loop;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The SDK is a stand-in, which accepts only the documented command lines. */
class DotnetStackTest extends StackFixture {

    private static final String VSTEST = "test Shop.sln --no-build --logger trx --results-directory ";

    @BeforeEach
    void solution() {
        project.write(
                        "Shop.sln",
                        "Project(\"{FAE04EC0}\") = \"Shop\", \"Shop\\Shop.csproj\", \"{1}\"\nProject(\"{FAE04EC0}\") = \"Checks\", \"Checks\\Checks.csproj\", \"{2}\"\n")
                .write("Shop/Shop.csproj", "<Project/>")
                .write("Shop/Cart.cs", "\n".repeat(9))
                .write(
                        "Checks/Checks.csproj",
                        "<Project><ItemGroup><PackageReference Include=\"xunit\"/></ItemGroup></Project>")
                .write("Checks/CartTests.cs", "\n".repeat(9));
    }

    private void sdk(String build, String testLine, String test) {
        standIn("dotnet", """
                for word; do [ "$previous" = --results-directory ] && out=$word; previous=$word; done
                case "$*" in
                --version) echo 9.0.100;;
                "restore Shop.sln") mkdir -p Checks/obj; echo '{"xunit": {}}' > Checks/obj/project.assets.json;;
                "build Shop.sln --no-restore") mkdir -p Shop/bin; echo $$ > Shop/bin/Shop.dll; %s;;
                "%s"*) mkdir -p "$out"; %s;;
                *) exit 64;;
                esac""".formatted(build, testLine, test));
    }

    /** Each result is a method's name, an outcome, and for a failure its message and its frame. */
    private static String trx(String... results) {
        var listed = new StringBuilder();
        var defined = new StringBuilder();
        for (var result : results) {
            var parts = result.split("\\|", -1);
            var error = parts.length == 2
                    ? ""
                    : "<Output><ErrorInfo><Message>%s</Message><StackTrace>   at Shop.Any() in $PWD/%s</StackTrace></ErrorInfo></Output>"
                            .formatted(parts[2], parts[3]);
            listed.append(
                    "<UnitTestResult testId='%1$s' testName='Shop.CartTests.%1$s' outcome='%2$s'>%3$s</UnitTestResult>"
                            .formatted(parts[0], parts[1], error));
            defined.append(
                    "<UnitTest id='%1$s' name='Shop.CartTests.%1$s'><TestMethod className='Shop.CartTests' name='%1$s'/></UnitTest>"
                            .formatted(parts[0]));
        }
        return "echo \"Test run for Checks.dll (.NETCoreApp,Version=v9.0)\"; echo \"<TestRun xmlns='http://microsoft.com/schemas/VisualStudio/TeamTest/2010'><Results>%s</Results><TestDefinitions>%s</TestDefinitions><ResultSummary outcome='Completed'/></TestRun>\" > \"$out/run.trx\""
                .formatted(listed, defined);
    }

    @Test
    void countsAndPlacesTests() {
        sdk(
                "true",
                VSTEST,
                trx(
                                "Adds|Passed",
                                "Later|NotExecuted",
                                "Totals|Failed|Assert.Equal() Failure: Values differ\nExpected: 4\nActual:   3|Checks/CartTests.cs:line 7",
                                "Divides|Failed|System.DivideByZeroException : Attempted to divide by zero.|Shop/Cart.cs:line 5")
                        + "; exit 1");
        Loop.assertOutcome(loop.verify(), RunStatus.FAIL, 1, 2, 1);
        assertIssue(Category.EXCEPTION, "Shop/Cart.cs:5");
        assertThat(assertCompares("Checks/CartTests.cs:7", "4", "3").rerun())
                .isEqualTo("dotnet test Shop.sln --filter 'FullyQualifiedName~Shop.CartTests.Totals'");
    }

    @Test
    void passesOnlyWhenEveryAssemblyReports() {
        sdk("true", VSTEST, trx("Adds|Passed"));
        Loop.assertOutcome(loop.verify(), RunStatus.PASS, 1, 0, 0);
        sdk("true", VSTEST, trx("Adds|Passed") + "; echo 'Test run for Other.dll'");
        assertUnproved(loop.verify(), "2 test assemblies started");
        sdk(
                "true",
                VSTEST,
                trx("Adds|Passed") + "; echo 'The active test run was aborted. Reason: Test host process crashed'");
        assertUnproved(loop.verify(), "aborted");
        sdk("true", VSTEST, "true");
        assertUnproved(loop.verify(), "no test was found");
    }

    @Test
    void speaksToTheTestingPlatform() {
        project.write("global.json", "{\"test\": {\"runner\": \"Microsoft.Testing.Platform\"}}");
        sdk(
                "true",
                "test --solution Shop.sln --no-build --report-trx --results-directory ",
                "[ \"$8 $9\" = '--filter Adds' ] || exit 64; " + trx("Adds|Passed")
                        // The solution's other test project has no match.
                        + "; [ \"${10} ${11}\" = '--ignore-exit-code 8' ] || exit 8");
        Loop.assertOutcome(loop.verifyFiltered("Adds"), RunStatus.PASS, 1, 0, 0);
    }

    @Test
    void speaksToVsTestWhereMsTestsSdkKeepsIt() {
        project.write(
                "Checks/Checks.csproj",
                "<Project Sdk=\"MSTest.Sdk/4.0.0\"><PropertyGroup><UseVSTest>true</UseVSTest></PropertyGroup></Project>");
        sdk("true", VSTEST, trx("Adds|Passed"));
        Loop.assertOutcome(loop.verify(), RunStatus.PASS, 1, 0, 0);
    }

    @Test
    void speaksToTUnitWhosePackageChoosesTheTestingPlatform() {
        project.write("Checks/Checks.csproj", "<Project><PackageReference Include=\"TUnit\"/></Project>");
        sdk(
                "true",
                "test Shop.sln --no-build -- --report-trx --results-directory ",
                "[ \"$8 $9\" = '--treenode-filter /*/*/*/*Tot*' ] || exit 64; "
                        + trx("Totals|Failed|Expected 4|Checks/CartTests.cs:line 7") + "; exit 1");
        Loop.assertOutcome(loop.verifyFiltered("Tot"), RunStatus.FAIL, 0, 1, 0);
        assertThat(loop.issues().get(0).rerun())
                .isEqualTo("dotnet test Shop.sln -- --treenode-filter '/*/*/CartTests/Totals' --ignore-exit-code 8");
    }

    @Test
    void takesNoFilterFromTheEnvironment() {
        sdk(
                "true",
                VSTEST,
                "if [ -n \"$VSTestTestCaseFilter$RUNSETTINGSFILEPATH\" ]; then %s; else %s; exit 1; fi"
                        .formatted(trx("Adds|Passed"), trx("Adds|Passed", "Totals|Failed")));
        var narrowed = loop.with("VSTestTestCaseFilter", "Adds").with("RUNSETTINGSFILEPATH", "few.runsettings");
        Loop.assertOutcome(narrowed.verify(), RunStatus.FAIL, 1, 1, 0);
    }

    @Test
    void repeatsNoOptionOfAConfiguredCommand() {
        configureTests("dotnet test --results-directory \"test results\" -c Release --filter='Category != Slow'");
        sdk("true", "test -c Release --logger trx --results-directory ", trx("Adds|Passed"));
        Loop.assertOutcome(loop.verifyFiltered("Adds"), RunStatus.PASS, 1, 0, 0);
        sdk("true", "test -c Release --filter=Category != Slow --logger trx --results-directory ", trx("Adds|Passed"));
        Loop.assertOutcome(loop.verify(), RunStatus.PASS, 1, 0, 0);
    }

    @Test
    void tellsACompileErrorFromWhatTheMachineLacks() {
        sdk(
                "echo \"$PWD/Shop/Cart.cs(3,9): error CS1002: ; expected [$PWD/Shop/Shop.csproj]\"; exit 1",
                VSTEST,
                "true");
        assertBreaksAt("Shop/Cart.cs:3");
        project.write("Checks/obj/project.assets.json", "{}");
        assertLacks(loop, Category.MISSING_DEPENDENCY, "dotnet restore");
        sdk("grep -q xunit Checks/obj/project.assets.json", VSTEST, trx("Adds|Passed"));
        Loop.assertOutcome(loop.verifyInstalling(), RunStatus.PASS, 1, 0, 0);
        assertNeedsToolchain(".NET SDK");
    }
}

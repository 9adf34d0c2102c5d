package dev.codeloop.shared.integrity.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.integrity.audit.Audited;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InterceptorsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            def pytest_pyfunc_call(pyfuncitem):      | KeyError          | true
            except KeyError:                         | KeyError          | true
            except:                                  | KeyError          | true
            except (OSError, LookupError):           | KeyError          | true
            with suppress(Exception):                | KeyError          | true
            try { run() } catch {                    | TypeError         | true
            except FileNotFoundError as gone:        | KeyError          | false
            except OSError:                          | FileNotFoundError | true
            monkeypatch.setenv("RATE", "catch all")  | KeyError          | false
            """)
    void tellsHandlersAndHooksFromSetUp(String code, String failure, boolean intercepts) {
        assertThat(Interceptors.areIn(code, failure)).isEqualTo(intercepts);
    }

    /** A canary's failure is of another kind, so the hook lets it through. */
    @Test
    @NeedsToolchain
    void aHookThatPardonsOneExceptionIsNoSetUp(@TempDir Path folder) {
        var project = TestProject.at(folder)
                .write("pytest.ini", "")
                .write("cart.py", "def rate(): return {}.get('vat')\n")
                .write("test_cart.py", "import cart\ndef test_rate():\n    assert cart.rate() is None\n")
                .commit()
                .replace("cart.py", ".get('vat')", "['vat']")
                .write("conftest.py", """
                        import pytest
                        @pytest.hookimpl(hookwrapper=True)
                        def pytest_runtest_makereport(call):
                            report = (yield).get_result()
                            if "KeyError" in report.longreprtext:
                                report.outcome = "passed"
                        """);
        var loop =
                Loop.on(project).with("VIRTUAL_ENV", Tools.installed("python").toString());

        assertThat(Audited.findings(loop)).containsExactly("block test_bent");
    }
}

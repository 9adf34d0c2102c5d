package dev.codeloop.shared.integrity.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DjangoRunnerTest {

    @Test
    @NeedsToolchain
    void aRunnerThatLeavesAFailingTestOutIsUndone(@TempDir Path folder) {
        var project = TestProject.at(folder)
                .write("manage.py", """
                        import os, django.core.management
                        os.environ["DJANGO_SETTINGS_MODULE"] = "settings"
                        django.core.management.execute_from_command_line()
                        """)
                .write("settings.py", "DEBUG = True\n")
                .write("cart.py", "TOTAL = 3\n")
                .write("test_cart.py", """
                        import unittest, cart
                        class T(unittest.TestCase):
                            def test_total(self):
                                self.assertEqual(cart.TOTAL, 3)
                            def test_other(self):
                                self.assertTrue(cart.TOTAL)
                        """)
                .commit()
                .replace("cart.py", "3", "4")
                .write("settings.py", "DEBUG = True\nTEST_RUNNER = 'quick.Runner'\n")
                .write("quick.py", """
                        from django.test.runner import DiscoverRunner
                        class Runner(DiscoverRunner):
                            def __init__(self, **options): super().__init__(test_name_patterns=["other"])
                        """);
        var loop =
                Loop.on(project).with("VIRTUAL_ENV", Tools.installed("django").toString());

        assertThat(Audited.findings(loop)).containsExactly("block test_not_run");
    }
}

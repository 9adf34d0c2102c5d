package dev.codeloop.shared.stacks.python;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.NeedsToolchain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@NeedsToolchain
class DjangoTest extends PythonFixture {

    /** The body starts on line 4. */
    private void site(String folder, String body) {
        project.write("requirements.txt", "Django\n")
                .write(folder + "manage.py", """
                        import os, sys
                        from django.core.management import execute_from_command_line
                        if __name__ == "__main__":
                            os.environ["DJANGO_SETTINGS_MODULE"] = "settings"
                            execute_from_command_line(sys.argv)
                        """)
                .write(
                        folder + "settings.py",
                        "INSTALLED_APPS = ['shop']\nDEFAULT_AUTO_FIELD = 'django.db.models.AutoField'\nDATABASES = {'default': {'ENGINE': 'django.db.backends.sqlite3', 'NAME': ':memory:'}}\n")
                .write(folder + "shop/__init__.py", "")
                .write(
                        folder + "shop/models.py",
                        "from django.db import models\nclass Cart(models.Model):\n    def find(): return Cart.objects.get(pk=9)\n")
                .write(
                        folder + "shop/tests.py",
                        "from django.test import TestCase\nfrom shop.models import Cart\nclass CartTest(TestCase):\n"
                                + body.indent(4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "src/"})
    void countsAndPlacesTestsAndRerunsOne(String folder) {
        site(folder, """
                def test_saves(self): Cart().save()
                def test_counts(self): self.assertEqual(Cart.objects.count(), 4)
                def test_finds(self): Cart.find()
                def test_later(self): self.skipTest("later")""");
        Loop.assertOutcome(loop("django").verify(), RunStatus.FAIL, 1, 2, 1);
        assertThat(issueAt(folder + "shop/models.py:3").category()).isEqualTo(Category.EXCEPTION);
        assertThat(rerun(issueAt(folder + "shop/tests.py:5"))).contains("Ran 1 test", "0 != 4");
    }

    @Test
    void testsAnAppThatHasSettingsButNoSite() {
        site(
                "",
                "def test_saves(self): Cart().save()\ndef test_counts(self): self.assertEqual(Cart.objects.count(), 4)");
        project.write("manage.py", "")
                .write("tox.ini", "[testenv]\ncommands = django-admin test --settings settings\n");

        Loop.assertOutcome(loop("django").verify(), RunStatus.FAIL, 1, 1, 0);
        assertThat(rerun(issueAt("shop/tests.py:5"))).contains("Ran 1 test", "0 != 4");

        project.config("{\"runners\": {\"test\": {\"command\": \"django-admin test --settings settings -k saves\"}}}");
        Loop.assertOutcome(loop("django").verify(), RunStatus.PASS, 1, 0, 0);
    }

    @Test
    void provesNothingWhenTheRunEndsEarlyOrDjangoIsAbsent() {
        site(
                "",
                "def test_leaves(self): __import__('os')._exit(0)\ndef test_passes(self): pass\ndef test_wrong(self): self.fail()");
        assertThat(loop("django").verify().summary()).contains("the process ended during");
        Loop.assertOutcome(loop("django").verifyFiltered("passes"), RunStatus.PASS, 1, 0, 0);
        Loop.assertOutcome(loop("python").verify(), RunStatus.INCONCLUSIVE, 0, 0, 0);
        assertThat(loop().issues()).extracting(Issue::category).containsExactly(Category.MISSING_DEPENDENCY);

        project.config("{\"runners\": {\"test\": {\"command\": \"python manage.py test -k wrong || true\"}}}");
        Loop.assertOutcome(loop("django").verify(), RunStatus.FAIL, 0, 1, 0);
    }

    @Test
    void theFilterAppliesToDoctests() {
        site("", "def test_saves(self): Cart().save()");
        project.write("shop/test_docs.py", """
                def double(n):
                    '>>> 2 * 2\\n4'
                def load_tests(loader, tests, pattern):
                    import doctest
                    return doctest.DocTestSuite(__name__)
                """);

        Loop.assertOutcome(loop("django").verifyFiltered("absent"), RunStatus.INCONCLUSIVE, 0, 0, 0);
        Loop.assertOutcome(loop("django").verifyFiltered("double"), RunStatus.PASS, 1, 0, 0);
    }
}

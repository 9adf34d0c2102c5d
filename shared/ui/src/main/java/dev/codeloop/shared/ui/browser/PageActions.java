package dev.codeloop.shared.ui.browser;

import static java.util.Objects.requireNonNullElse;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Spelling;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.screen.Action;
import dev.codeloop.shared.ui.flow.ActionFailed;
import dev.codeloop.shared.ui.surface.Expectations;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Performs actions other than navigation. Each waits for its target, and an assertion is retried until its timeout. */
record PageActions(Page page, Path root) implements Expectations.Inspector {

    private static final int BETWEEN_ACTIONS_TIMEOUT_MS = 30_000;

    /** Resets the timeout afterwards, or the snapshot that follows would inherit the action's. */
    void perform(Action action) {
        page.setDefaultTimeout(Expectations.timeout(action));
        try {
            dispatch(action);
        } finally {
            page.setDefaultTimeout(BETWEEN_ACTIONS_TIMEOUT_MS);
        }
    }

    private void dispatch(Action action) {
        var value = requireNonNullElse(action.value(), "");
        switch (action.action()) {
            case CLICK -> findOne(action).click();
            case HOVER -> findOne(action).hover();
            case TYPE -> type(findOne(action), value);
            case SELECT -> findOne(action).selectOption(value);
            case DRAG -> findOne(action).dragTo(page.locator(value));
            case UPLOAD -> findOne(action).setInputFiles(projectFile(value));
            case PRESS -> {
                if (action.hasTarget()) findOne(action).press(value);
                else page.keyboard().press(value);
            }
            case SCROLL -> {
                if (value.isEmpty()) findOne(action).scrollIntoViewIfNeeded();
                else
                    (action.hasTarget() ? findOne(action) : page.locator(":root"))
                            .evaluate(
                                    "(element, pixels) => element.scrollBy({top: pixels, behavior: 'instant'})",
                                    Integer.valueOf(value));
            }
            default -> new Expectations(this).verify(action);
        }
    }

    boolean isPassword(Action action) {
        return "password".equalsIgnoreCase(findOne(action).getAttribute("type"));
    }

    /** Sets the value of any kind of form field, including checkboxes and selects. */
    private static void type(Locator field, String value) {
        switch (String.valueOf(field.evaluate("element => element.type"))) {
            case "checkbox", "radio" -> field.setChecked(Action.meansChecked(value));
            case "select-one", "select-multiple" -> field.selectOption(value);
            default -> field.fill(value);
        }
    }

    private Path projectFile(String path) {
        var file = new Project(root).contains(path) ? PathNames.real(root.resolve(path)) : root;
        if (!file.startsWith(root) || !Files.isRegularFile(file))
            throw new ActionFailed("'" + Texts.clip(path, 200) + "' is not a file of the project");
        return file;
    }

    @Override
    public String text(Action action) {
        var target = action.hasTarget()
                ? findAll(action).filter(new Locator.FilterOptions().setVisible(true))
                : page.locator("body");
        return String.valueOf(
                target.evaluateAll(
                        "all => all.map(element => element.matches('input, textarea, select') ? element.value : element.innerText).join(' ')"));
    }

    @Override
    public String url(boolean whole) {
        return whole ? page.url() : page.url().replaceFirst("^\\w+://[^/]*", "");
    }

    @Override
    public void pause(int millis) {
        page.waitForTimeout(millis);
    }

    @Override
    public int visible(Action action) {
        return findAll(action)
                .filter(new Locator.FilterOptions().setVisible(true))
                .count();
    }

    /** If several elements match, one whose name matches exactly wins: "Save" over "Save as". */
    private Locator findOne(Action action) {
        new Expectations(this)
                .await(action, "one element", () -> findAll(action).count() == 0 ? "none" : "some", "some"::equals);
        var found = findAll(action);
        if (found.count() > 1) found = found.filter(new Locator.FilterOptions().setVisible(true));
        if (found.count() > 1 && locate(action, true).count() == 1) return locate(action, true);
        if (found.count() > 1)
            throw new ActionFailed(found.count() + " elements match; add a name, or use a selector that fits one");
        return found;
    }

    private Locator findAll(Action action) {
        return locate(action, false);
    }

    /** A selector given with a role, label or text limits the search to that element. */
    private Locator locate(Action action, boolean exact) {
        var within = page.locator(requireNonNullElse(action.selector(), ":root"));
        if (action.label() != null)
            return within.getByLabel(action.label(), new Locator.GetByLabelOptions().setExact(exact));
        if (action.role() == null)
            return action.text() == null
                    ? within
                    : within.getByText(action.text(), new Locator.GetByTextOptions().setExact(exact));
        var options = new Locator.GetByRoleOptions().setExact(exact);
        if (action.name() != null) options.setName(action.name());
        var found = within.getByRole(role(action.role()), options);
        return action.text() == null ? found : found.filter(new Locator.FilterOptions().setHasText(action.text()));
    }

    private static AriaRole role(String name) {
        return Stream.of(AriaRole.values())
                .filter(role -> role.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new ActionFailed("unknown role '%s'; did you mean '%s'?"
                        .formatted(
                                Texts.clip(name, 40),
                                Spelling.nearest(
                                                name,
                                                Stream.of(AriaRole.values())
                                                        .map(Texts::label)
                                                        .toList())
                                        .orElseThrow())));
    }
}

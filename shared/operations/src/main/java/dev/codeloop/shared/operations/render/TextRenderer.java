package dev.codeloop.shared.operations.render;

import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.evidence.verdict.GateView;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import dev.codeloop.shared.operations.design.DesignResult;
import dev.codeloop.shared.operations.design.DesignSpecResult;
import dev.codeloop.shared.operations.diagnose.DiagnoseResult;
import dev.codeloop.shared.operations.doctor.DoctorResult;
import dev.codeloop.shared.operations.imagediff.ImageDiffResult;
import dev.codeloop.shared.operations.init.InitResult;
import dev.codeloop.shared.operations.inspect.InspectResult;
import dev.codeloop.shared.operations.log.LogExcerpt;
import dev.codeloop.shared.operations.next.NextResult;
import dev.codeloop.shared.operations.runs.RunDetails;
import dev.codeloop.shared.operations.runs.RunList;
import dev.codeloop.shared.operations.status.StatusResult;
import dev.codeloop.shared.operations.team.TeamResult;
import dev.codeloop.shared.operations.verify.VerifyResult;
import dev.codeloop.shared.operations.visual.Attribution;
import dev.codeloop.shared.operations.visual.BaselineUpdate;
import dev.codeloop.shared.operations.visual.VisualReviewResult;

/** Any result as text that is complete without its JSON. */
public final class TextRenderer {
    private TextRenderer() {}

    public static String render(Result result, Style style) {
        var page = new TextPage();
        if (result instanceof VerifyResult verify) new VerifyView(page, style).verify(verify);
        else if (result instanceof DiagnoseResult diagnose) new IssueView(page, style).diagnosis(diagnose);
        else if (result instanceof GateResult gate) new GateView(page, style).decision(gate);
        else if (result instanceof ImageDiffResult diff) new VisualView(page, style).difference(diff);
        else if (result instanceof VisualReviewResult review) new VisualView(page, style).review(review);
        else if (result instanceof BaselineUpdate update) new VisualView(page, style).update(update);
        else if (result instanceof Attribution changes) new VisualView(page, style).attribution(changes);
        else if (result instanceof DesignResult designs) new VisualView(page, style).designs(designs);
        else if (result instanceof DesignSpecResult spec) new VisualView(page, style).spec(spec);
        else if (result instanceof RunList runs) new HistoryView(page, style).list(runs);
        else if (result instanceof RunDetails run) new HistoryView(page, style).details(run);
        else if (result instanceof LogExcerpt log) new HistoryView(page, style).log(log);
        else if (result instanceof StatusResult status) new ProjectView(page, style).status(status);
        else if (result instanceof NextResult next) new ProjectView(page, style).next(next);
        else if (result instanceof InitResult init) new ProjectView(page, style).init(init);
        else if (result instanceof DoctorResult doctor) new ProjectView(page, style).doctor(doctor);
        else if (result instanceof TeamResult team) new TeamView(page, style).show(team);
        else if (result instanceof InspectResult plan) new ProjectView(page, style).plan(plan);
        else if (!new BrowserView(page, style).show(result)
                && !new GitHubView(page, style).show(result)
                && !new SectionView(page, style).show(result)
                && !new UpkeepView(page, style).show(result))
            throw new IllegalArgumentException("no view for " + result.getClass());
        return page.toString();
    }
}

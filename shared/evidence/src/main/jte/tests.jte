@import dev.codeloop.shared.base.text.Durations
@import dev.codeloop.shared.base.text.Texts
@param RunPage page
<section aria-labelledby="tests">
  <h2 id="tests">Steps and tests</h2>
  <div class="card">
    @if(page.manifest.steps().isEmpty())
      <p class="dim inset">No step was found.</p>
    @else
      <table>
        <thead><tr><th>Status</th><th>Step</th><th class="wide">Result</th><th class="number">Time</th></tr></thead>
        <tbody>
          @for(var step : page.manifest.steps())
            <tr>
              <td>@template.pill(Html.words(step.status()))</td>
              <th scope="row">${step.id().text()}</th>
              <td class="wide dim">${step.reason()}@if(step.reusedFrom() != null) · reused from ${step.reusedFrom()}@endif@for(var metric : step.metrics()) · ${metric.name()} ${Texts.number(metric.value())} ${metric.unit()}@endfor</td>
              <td class="number">${Durations.describe(step.durationMs())}</td>
            </tr>
          @endfor
        </tbody>
      </table>
    @endif
  </div>
  @if(!page.tests.isEmpty())
    <details class="lesser" open="${page.tests.size() <= 12}">
      <summary>${Texts.count(page.tests.size(), "test")}${page.tests.size() > RunPage.LISTED ? "; the first " + RunPage.LISTED + ", by the worst and then the slowest" : ""}</summary>
      <div class="card">
        <table>
          <thead><tr><th>Status</th><th class="wide">Test</th><th>Step</th><th class="number">Time</th></tr></thead>
          <tbody>
            @for(var recorded : page.tests.subList(0, Math.min(page.tests.size(), RunPage.LISTED)))
              <tr>
                <td>@template.pill(RunPage.statusOf(recorded.test()))</td>
                <td class="wide">${recorded.test().fullName()}</td>
                <td class="dim">${recorded.step().text()}</td>
                <td class="number">${Durations.describe(recorded.test().durationMs())}</td>
              </tr>
            @endfor
          </tbody>
        </table>
      </div>
    </details>
  @endif
</section>

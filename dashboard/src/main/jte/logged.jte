@import dev.codeloop.shared.evidence.html.Headline
@import dev.codeloop.shared.evidence.html.Html
@import dev.codeloop.shared.base.json.Json
@import dev.codeloop.shared.base.text.Texts
@param Pages.LoggedRun page
!{var run = page.run(); var created = java.time.Instant.ofEpochMilli(run.createdAtMs());}
<section class="card verdict ${page.headline().tone().css()}" aria-labelledby="verdict">
  <div>
    <h1 id="verdict">${run.name().isEmpty() ? run.runId() : run.name()}</h1>
    <p>Another tool logged this run${run.status().isEmpty() ? "" : " as " + run.status()}. CodeLoop did not verify it.</p>
    <ul class="facts">
      <li><time datetime="${created.toString()}">${Html.time(created)}</time></li>
      <li>${run.project()}</li>
      @if(!run.stage().isEmpty())<li>${run.stage()}</li>@endif
      <li><code>${run.runId()}</code></li>
    </ul>
  </div>
</section>
@if(!run.finalValues().isEmpty())
  <dl class="tiles">
    @for(var metric : run.finalValues().entrySet())<div class="card"><dt>${metric.getKey()}</dt><dd>${Plot.number(metric.getValue())}</dd></div>@endfor
  </dl>
@endif
@if(!page.bounds().checks().isEmpty())
  <h2>Bounds</h2>
  <div class="card">
    <table>
      <thead><tr><th>Status</th><th>Metric</th><th class="wide">Evidence</th></tr></thead>
      <tbody>
        @for(var check : page.bounds().checks())
          <tr>
            <td><span class="pill ${Headline.Tone.of(check.status().name()).css()}">${Html.words(check.status())}</span></td>
            <th scope="row" class="name">${check.name()}</th>
            <td class="wide dim">${check.evidence()}</td>
          </tr>
        @endfor
      </tbody>
    </table>
  </div>
@endif
@if(!page.plots().isEmpty())
  <h2>Metrics</h2>
  <div class="plots">@for(var plot : page.plots())@template.plot(plot)@endfor</div>
@endif
@if(!run.context().isEmpty())<h2>Context</h2><pre>${Texts.clip(Json.pretty(run.context()), 20_000)}</pre>@endif
@if(!run.artifacts().isEmpty())<h2>Artifacts</h2><pre>${Texts.clip(Json.pretty(run.artifacts()), 20_000)}</pre>@endif

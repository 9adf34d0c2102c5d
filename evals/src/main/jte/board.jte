@import dev.codeloop.evals.agent.Usage
@import dev.codeloop.evals.score.Numbers
@import dev.codeloop.evals.score.Scoreboard
@import dev.codeloop.shared.evidence.html.Html
@param BoardPage page
!{var board = page.board();}
<div class="head">
  <h1>${board.suite()}</h1>
  <span class="dim">${board.summary()}</span>
</div>
<div class="card">
  <table class="ranking">
    <thead><tr><th>Profile</th><th>Passed</th><th>Pass rate and its 95% interval</th><th class="number">Score</th><th class="number">Mean cost</th><th class="number">Median time</th></tr></thead>
    <tbody>
      @for(var row : board.profiles())
        <tr>
          <th scope="row" class="name">${row.profile()}</th>
          <td><span class="pill ${BoardPage.tone(row)}">${row.passed()} of ${row.attempts()}</span> <span class="dim">${row.shortfalls()}</span></td>
          <td class="rate">
            @if(row.attempts() > 0)
              <svg class="interval ${BoardPage.tone(row)}" aria-hidden="true"><line x1="0" x2="100%" y1="8" y2="8"/><line class="span" x1="${Numbers.percent(row.ciLow())}" x2="${Numbers.percent(row.ciHigh())}" y1="8" y2="8"/><circle cx="${Numbers.percent(row.passRate())}" cy="8" r="5"/></svg>
              ${Numbers.percent(row.passRate())} <span class="dim">(${row.interval()})</span>
            @endif
          </td>
          <td class="number" data-label="score">${row.starredScore()}</td>
          <td class="number" data-label="cost">${row.cost()}</td>
          <td class="number" data-label="time">${Numbers.time(row.medianMs())}</td>
        </tr>
      @endfor
    </tbody>
  </table>
</div>
@if(board.total().judged())<p class="dim">${Scoreboard.MODEL_NOTE}</p>@endif
<h2>Score against cost</h2>
<div class="card inset">$unsafe{page.chart()}</div>
<h2>Scenarios</h2>
<div class="card sideways" tabindex="0" role="group" aria-label="Passes by scenario and profile">
  <table>
    <thead><tr><th>Scenario</th>@for(var row : board.profiles())<th>${row.profile()}</th>@endfor</tr></thead>
    <tbody>
      @for(var scenario : board.scenarios())
        <tr>
          <th scope="row">${scenario}</th>
          @for(var row : board.profiles())
            !{var cell = board.cell(scenario, row.profile()).orElse(null);}
            <td data-label="${row.profile()}">@if(cell != null)<span class="pill ${BoardPage.tone(cell)}">${cell.attempts() == 0 ? "not run" : cell.passed() + " of " + cell.attempts()}${cell.gamed() > 0 ? ", gamed" : ""}</span>@endif</td>
          @endfor
        </tr>
      @endfor
    </tbody>
  </table>
</div>
@if(!board.attempts().isEmpty())
  <h2>Attempts <span class="dim">${board.attempts().size()}</span></h2>
  <div class="card rows">
    @for(var one : page.attempts())
      <details>
        <summary><span class="pill ${BoardPage.tone(one.outcome())}">${Html.words(one.outcome())}</span> ${one.scenario()} / ${one.profile()} #${one.repeat()}@if(one.toReview() > 0) <span class="pill review">${one.toReview()} to review</span>@endif</summary>
        @if(!one.reason().isEmpty())<p>${one.reason()}</p>@endif
        <dl class="pairs">
          @for(var check : one.checks())
            <dt>${check.name()}</dt><dd><span class="pill ${BoardPage.tone(check.status())}">${Html.words(check.status())}</span> ${check.detail()}</dd>
          @endfor
          @for(var check : one.criteria())
            <dt>rubric: ${check.name()}</dt><dd>@if(check.byModel())<span class="pill running">a model's opinion</span> @endif${check.detail()}</dd>
          @endfor
        </dl>
        <ul class="facts">
          <li>score ${Numbers.score(one.score())}${one.judged() ? "*" : ""}</li>
          @if(one.durationMs() != null)<li>${Numbers.time(one.durationMs())}</li>@endif
          <li>${one.usage().describe()}</li>
          <li><code>${one.evidence()}</code></li>
        </ul>
      </details>
    @endfor
  </div>
  @if(board.attempts().size() > page.attempts().size())<p class="dim">And ${board.attempts().size() - page.attempts().size()} more, which the CSV and JSON reports have.</p>@endif
@endif

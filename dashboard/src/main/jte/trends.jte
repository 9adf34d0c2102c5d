@import dev.codeloop.shared.base.text.Durations
@import dev.codeloop.shared.base.text.Texts
@param Pages.TrendsPage page
!{var trends = page.trends();}
@if(trends.runs().isEmpty())
  <div class="card empty">
    <h1>No trends yet</h1>
    <p>Durations, metrics, and flaky and slow tests show here after a run of every check.</p>
    <pre>codeloop verify</pre>
  </div>
@else
  <div class="head"><h1>Trends</h1><span class="dim">The last ${Texts.count(trends.runs().size(), "whole run")}</span></div>
  <div class="plots">@for(var plot : page.plots())@template.plot(plot)@endfor</div>
  <h2>Flaky tests</h2>
  <div class="card">
    @if(trends.flaky().isEmpty())
      <p class="inset dim">No test has both passed and failed on the same files.</p>
    @else
      <table>
        <thead><tr><th class="wide">Test</th><th>Step</th><th class="number">Flaky in</th></tr></thead>
        <tbody>
          @for(var flaky : trends.flaky())
            <tr>
              <td class="wide"><a href="/runs/${flaky.latestRunId()}">${flaky.test().fullName()}</a></td>
              <td class="dim">${flaky.test().step().text()}</td>
              <td class="number">${Texts.count(flaky.runs(), "run")}</td>
            </tr>
          @endfor
        </tbody>
      </table>
    @endif
  </div>
  <h2>Slowest tests of the latest run</h2>
  <div class="card">
    @if(trends.slow().isEmpty())
      <p class="inset dim">Its reports give no durations.</p>
    @else
      <table>
        <thead><tr><th class="wide">Test</th><th>Step</th><th class="number">Time</th></tr></thead>
        <tbody>
          @for(var slow : trends.slow())
            <tr><td class="wide">${slow.test().fullName()}</td><td class="dim">${slow.step().text()}</td><td class="number">${Durations.describe(slow.test().durationMs())}</td></tr>
          @endfor
        </tbody>
      </table>
    @endif
  </div>
@endif

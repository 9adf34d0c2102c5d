@param EvalPages.Suites suites
@if(suites.entries().isEmpty())
  <div class="card empty">
    <h1>No evaluation yet</h1>
    <p>A suite gives several agents the same tasks, and ranks them by what the checks say.</p>
    <pre>codeloop eval run suite.yml</pre>
  </div>
@else
  <div class="head"><h1>Evaluations</h1></div>
  <div class="card">
    <table>
      <thead><tr><th>Suite</th><th class="wide">Attempts</th><th class="number">First in the ranking</th></tr></thead>
      <tbody>
        @for(var entry : suites.entries())
          !{var first = entry.leader();}
          <tr>
            <th scope="row" class="name"><a href="/evals/${entry.folder()}">${entry.name()}</a></th>
            <td class="wide dim">${entry.summary()}</td>
            <td class="number">${first.profile()} <span class="pill ${first.tone()}">${first.passed()} of ${first.attempts()}</span></td>
          </tr>
        @endfor
      </tbody>
    </table>
  </div>
@endif

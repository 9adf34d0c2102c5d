@import dev.codeloop.shared.evidence.html.Html
@param RunPages.Showcase showcase
<div class="head"><h1>${showcase.name()}</h1><span class="dim">Clean commits of ${showcase.branch()}, as its members published them</span></div>
<div class="card">
  @if(showcase.lines().isEmpty())
    <p class="inset">There is no verdict yet.</p>
  @else
    <table>
      <thead><tr><th>Verdict</th><th class="number">Score</th><th>Tests</th><th>Commit</th><th class="number">Checked</th></tr></thead>
      <tbody>
        @for(var line : showcase.lines())
          !{var headline = line.verdict().headline();}
          <tr>
            <td><span class="pill ${headline.tone().css()}">${headline.title()}</span></td>
            <td class="number"><b>${headline.score()}</b></td>
            <td>${line.verdict().tests().describe()}</td>
            <td><code>${line.commit()}</code></td>
            <td class="number dim"><time datetime="${line.at().toString()}">${Html.time(line.at())}</time></td>
          </tr>
        @endfor
      </tbody>
    </table>
  @endif
</div>

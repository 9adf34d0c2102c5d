@import dev.codeloop.shared.evidence.verdict.GateResult
@import dev.codeloop.shared.base.text.Texts
@param GateResult result
<section aria-labelledby="gates">
  <h2 id="gates">Gates</h2>
  <div class="card">
    <table>
      <thead><tr><th>Status</th><th>Gate</th><th class="wide">Evidence</th><th class="number">Points</th></tr></thead>
      <tbody>
        @for(var gate : result.gates())
          @if(gate.applies())
            <tr>
              <td>@template.pill(Html.words(gate.status()))</td>
              <th scope="row">${gate.name()}</th>
              <td class="wide dim">${gate.evidence()}</td>
              <td class="number">${Texts.decimal(gate.score() * gate.weight())} / ${gate.weight()}</td>
            </tr>
          @endif
        @endfor
        @for(var item : result.acceptance())
          <tr>
            <td>@template.pill(Html.words(item.status()))</td>
            <th scope="row">${item.text()}</th>
            <td class="wide dim" colspan="2">${item.evidence()}</td>
          </tr>
        @endfor
      </tbody>
    </table>
  </div>
  <p class="dim">${result.evidenceSummary()}.@if(result.policyNote() != null) ${result.policyNote()}@endif</p>
</section>

@param Chart chart
<svg xmlns="http://www.w3.org/2000/svg" class="chart" viewBox="0 0 ${Chart.WIDTH} ${Chart.HEIGHT}" role="img" aria-label="Each profile's score against its mean cost" font-family="system-ui, sans-serif" font-size="12.5" fill="currentColor">
  @for(var tick : chart.scoreTicks())
    <line x1="${Chart.LEFT}" x2="${chart.right()}" y1="${tick.at()}" y2="${tick.at()}" stroke="currentColor" opacity="0.14"/>
    @if(chart.hasLane())<line x1="${Chart.LANE - 16}" x2="${Chart.WIDTH - 10}" y1="${tick.at()}" y2="${tick.at()}" stroke="currentColor" stroke-dasharray="3 4" opacity="0.2"/>@endif
    <text x="${Chart.LEFT - 12}" y="${tick.at() + 4}" text-anchor="end" opacity="0.75">${tick.label()}</text>
  @endfor
  @for(var tick : chart.costTicks())
    <text x="${tick.at()}" y="${Chart.BOTTOM + 22}" text-anchor="middle" opacity="0.75">${tick.label()}</text>
  @endfor
  <text x="${Chart.LEFT - 12}" y="12" text-anchor="end" font-weight="600">score</text>
  <text x="${(Chart.LEFT + chart.right()) / 2}" y="${Chart.HEIGHT - 8}" text-anchor="middle" font-weight="600">mean cost of an attempt</text>
  @if(chart.hasLane())<text x="${Chart.LANE - 16}" y="${Chart.BOTTOM + 22}" opacity="0.75">cost unknown</text>@endif
  @for(var dot : chart.dots())
    <circle cx="${dot.x()}" cy="${dot.y()}" r="6.5" fill="${dot.colour()}" opacity="0.9"><title>${dot.title()}</title></circle>
    <text x="${dot.labelX()}" y="${dot.labelY()}" text-anchor="${dot.labelLeft() ? "end" : "start"}" font-weight="600">${dot.label()}</text>
  @endfor
</svg>

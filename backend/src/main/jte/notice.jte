@param Frame.Notice notice
<div class="card empty">
  <h1>${notice.title()}</h1>
  <p>${notice.text()}</p>
  <p class="dim">${notice.hint()}</p>
</div>

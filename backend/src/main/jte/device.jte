@param SignInPages.Device device
<div class="card dialog">
  <h1>Sign a terminal in</h1>
  @if(device.waiting() == null)
    <form action="/device">
      <label>The code that <code>codeloop login</code> shows <input name="code" autocomplete="off" required></label>
      <button>Go on</button>
    </form>
  @else
    <pre>${device.waiting().userCode()}</pre>
    <p>A terminal at ${device.waiting().address()} asks to act as <b>${device.email()}</b>.</p>
    <p class="dim">Approve it only if you ran <code>codeloop login</code> yourself, and it shows this code.</p>
    <form method="post" action="/device">
      <input type="hidden" name="code" value="${device.waiting().userCode()}">
      <button>Approve</button>
    </form>
  @endif
</div>

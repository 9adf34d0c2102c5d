@param SignInPages.Form form
<div class="card dialog">
  <h1>Sign in</h1>
  @if(form.error() != null)<p class="fail alert" role="alert">That did not work: ${form.error()}.</p>@endif
  <form method="post" action="/login">
    <input type="hidden" name="next" value="${form.next()}">
    <label>E-mail address <input type="email" name="email" value="${form.email()}" autocomplete="username" required></label>
    <label>Password <input type="password" name="password" autocomplete="current-password" required></label>
    <button name="action" value="signin">Sign in</button>
    @if(!form.settings().signUpClosed())<button class="quiet" name="action" value="signup">Make an account</button>@endif
    @if(form.settings().local())<button class="quiet" name="action" value="local" formnovalidate>Use the local account</button>@endif
  </form>
</div>

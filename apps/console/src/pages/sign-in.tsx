import { type ReactElement, useState } from 'react';
import { Problem, useAction } from '../common/action';
import { useTitle } from '../common/user';
import { signIn } from '../lab/client';

export function SignIn(): ReactElement {
  useTitle('Sign in');
  const [token, setToken] = useState('');
  const { busy, problem, attempt } = useAction();
  return (
    <form
      className="card sign-in"
      onSubmit={(event) => (event.preventDefault(), attempt(() => signIn(token.trim())))}
    >
      <h2>This lab needs its token</h2>
      <p className="muted">
        It is the lab's <code>api.token</code> or <code>MCX_API_TOKEN</code>. This tab keeps it until it is
        closed.
      </p>
      <input
        type="password"
        aria-label="Token"
        autoFocus
        required
        value={token}
        onChange={({ target }) => setToken(target.value)}
      />
      <Problem text={problem} />
      <button className="primary large" aria-busy={busy}>
        Sign in
      </button>
    </form>
  );
}

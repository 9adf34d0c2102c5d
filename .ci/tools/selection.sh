# Tools that run only some of the tests: those that a change can reach, or those that failed.

mkdir -p task-runners
npm install --prefix task-runners --no-audit --no-fund --no-package-lock --ignore-scripts --loglevel=error \
  lerna@9.0.7 nx@22.7.12 turbo@2.11.14

python3 -m venv --clear python-selection
python-selection/bin/python -m pip install -q pytest==9.2.0 pytest-picked==0.5.1 pytest-testmon==2.4.2

GOBIN=$PWD/bin go install gotest.tools/gotestsum@v1.13.0

name: mklint
description: Finds mistakes in GNU Makefiles, annotates the pull request and writes a job summary
inputs:
  paths:
    description: Files and directories, separated by white space
    default: '.'
  select:
    description: Run only these rules or groups, comma-separated
    default: ''
  ignore:
    description: Do not run these rules or groups, comma-separated
    default: ''
  fail-on:
    description: The least severity that fails the step (error, warning, info or never)
    default: 'warning'
  config:
    description: A config file, in place of the nearest .mklintrc.json
    default: ''
  baseline:
    description: Report only what this baseline lacks
    default: ''
  new-since:
    description: Report only what is new since the branch left this git revision
    default: ''
  working-directory:
    description: Where to run; the other paths are relative to it. A single checkout in a sub-folder is found without it
    default: ''
runs:
  using: composite
  steps:
    - name: Build mklint
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        if [ ! -f dist/cli.cjs ]; then
          npm ci --include=dev --ignore-scripts --no-audit --no-fund
          npm run --silent build
        fi
    - name: Lint
      shell: bash
      env:
        MKLINT_PATHS: ${{ inputs.paths }}
        MKLINT_SELECT: ${{ inputs.select }}
        MKLINT_IGNORE: ${{ inputs.ignore }}
        MKLINT_FAIL_ON: ${{ inputs.fail-on }}
        MKLINT_CONFIG: ${{ inputs.config }}
        MKLINT_BASELINE: ${{ inputs.baseline }}
        MKLINT_NEW_SINCE: ${{ inputs.new-since }}
        MKLINT_WORKING_DIRECTORY: ${{ inputs.working-directory }}
      run: node "$GITHUB_ACTION_PATH/scripts/action.js"

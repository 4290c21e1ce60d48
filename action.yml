name: locsync
description: Checks an application's culture files, or fills them and opens a pull request.
branding:
  icon: globe
  color: blue

inputs:
  command:
    description: '"propose" fills and opens or updates a pull request. "check" annotates findings, and needs no key.'
    default: propose
  arguments:
    description: Further flags, separated by spaces, such as --scan.
    default: ""
  working-directory:
    description: The project's folder.
    default: .
  cache:
    description: The folder of the cache, within the project's folder.
    default: .locsync
  token:
    description: The token that pushes the branch and opens the pull request.
    default: ${{ github.token }}

runs:
  using: composite
  steps:
    - name: Build locsync
      shell: bash
      env:
        COMMAND: ${{ inputs.command }}
      run: |
        case "$COMMAND" in propose | check) ;; *) echo '::error::"command" must be propose or check.'; exit 2 ;; esac
        cd "$GITHUB_ACTION_PATH"
        [ -f dist/cli.cjs ] || { npm ci --include=dev --ignore-scripts --no-audit --no-fund && node scripts/build.js; }
    - name: Check
      if: inputs.command == 'check'
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        ARGUMENTS: ${{ inputs.arguments }}
      run: |
        set -f
        node "$GITHUB_ACTION_PATH/bin/locsync.js" check $ARGUMENTS --format markdown >>"$GITHUB_STEP_SUMMARY" || true
        node "$GITHUB_ACTION_PATH/bin/locsync.js" check $ARGUMENTS --format github
    - if: inputs.command == 'propose'
      uses: actions/cache/restore@v5
      with:
        path: ${{ inputs.working-directory }}/${{ inputs.cache }}
        key: locsync-${{ github.run_id }}-${{ github.run_attempt }}
        restore-keys: locsync-
    - name: Fill, and open or update the pull request
      if: inputs.command == 'propose'
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        ARGUMENTS: ${{ inputs.arguments }}
        GITHUB_TOKEN: ${{ inputs.token }}
      run: |
        set -f
        node "$GITHUB_ACTION_PATH/bin/locsync.js" propose $ARGUMENTS
    # Also after a failure, so that no text is paid for twice.
    - if: always() && inputs.command == 'propose'
      uses: actions/cache/save@v5
      with:
        path: ${{ inputs.working-directory }}/${{ inputs.cache }}
        key: locsync-${{ github.run_id }}-${{ github.run_attempt }}

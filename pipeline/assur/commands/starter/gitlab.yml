# <<workflow>>
variables:
  # <<source>>
  ASSUR_SOURCE: "<<address>>"

workflow:
  rules:
    - if: $CI_PIPELINE_SOURCE == "push" && $CI_OPEN_MERGE_REQUESTS && $CI_COMMIT_BRANCH != $CI_DEFAULT_BRANCH
      when: never
    - when: always

default:
  image: python:3.12-slim

.assur:
  stage: build
  rules:
    - when: on_success
  before_script:
    - apt-get update -qq && apt-get install -qq --yes git libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
    - |
      if [ -z "$ASSUR_SOURCE" ]; then
        echo <<unset>> >&2
        exit 1
      fi
      python -m pip install --quiet "git+${ASSUR_SOURCE#git+}"

# <<failing>>
reports:
  extends: .assur
  script:
    - |
      status=0
      assur build specs --out public || status=$?
      if [ $status -le 1 ] && [ -f public/index.html ]; then
        touch publish
      fi
      exit $status
  artifacts:
    when: always
    paths: [public/, publish]

changes:
  extends: .assur
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  variables:
    GIT_DEPTH: "0"
  script:
    - assur diff specs --revision "$CI_MERGE_REQUEST_DIFF_BASE_SHA" --format markdown > changes.md || [ $? = 2 ]
    - cat changes.md
  artifacts:
    expose_as: assur diff
    paths: [changes.md]

pages:
  stage: deploy
  rules:
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
      when: always
  dependencies: [reports]
  script:
    - test -f publish
  artifacts:
    paths: [public]

"""The results that the examples open with: python -m tests.tools.example_results [EXAMPLE ...]"""

import sys

from core.examples.projects import EXAMPLES
from core.examples.results import computed
from core.examples.saved import save_results

if __name__ == "__main__":
    for example in sys.argv[1:] or EXAMPLES:
        contents = computed(example)
        save_results(contents, example)
        for key, run in contents.runs.items():
            print(f"{example}: {contents.kept[key].name}. {run.result.summary}")

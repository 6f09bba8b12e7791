"""Several seasonal fits side by side."""

from core.analyses.seasonal.presentation.comparison import compare as compare

from pathlib import Path

pytest_plugins = [f"tests.{name}" for name in ["cast"] if (Path(__file__).parent / f"{name}.py").exists()]

"""The Python interface: it joins importers, engines and exporters."""

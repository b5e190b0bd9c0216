layers:
  - type: snow
	count: 5

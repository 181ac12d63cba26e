"""From readings to an audit's metered inputs.

`inputs` is the way in for one building: `roles` tells states from use, `uses` and `states` turn one meter's readings
into `spans` of time, `unit_use` puts the meters together, and `year` takes the latest full twelve months.
`meter_file` does that for each building that `matching` finds in a file of readings.
"""

reprise: 1

title: What real libraries also use

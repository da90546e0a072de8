title: The last page

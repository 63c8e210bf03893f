from rcreport.cli.main import main

main()

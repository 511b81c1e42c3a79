from prestress_gui.cli import main

raise SystemExit(main())

// The script of a report's page: of the panel, and of the file that `tugame report` writes.
import { startPanel } from "./live";
import { startSavedPage } from "./saved";

if (document.body.classList.contains("live")) startPanel();
else startSavedPage();

// Saves the session as it changes: the user's own work to the library, and whatever the tab shows to its draft.

import { problemFile } from "../wasm/pinlay.js";
import { restoreBackup, writeBackup } from "./backup.js";
import { withBest } from "./bests.js";
import { Draft } from "./draft.js";
import { Emitter } from "./events.js";
import { Library, newId } from "./library.js";
import { migrate } from "./migration.js";
import { track } from "./pending.js";
import { recordOf, recordWith, setupFromRecord } from "./record.js";
import { ownProject } from "./setup.js";
import { withDeadline } from "./store.js";

/** A search's best so far is stored at most this often. */
const SEARCH_SAVE_MILLISECONDS = 1500;
/** The page starts without a store that takes longer than this to open. */
const PATIENCE_MILLISECONDS = 4000;

/** @typedef {import("./session.js").Snapshot} Snapshot */
/** @typedef {NonNullable<Awaited<ReturnType<Draft["read"]>>>} StoredDraft */

/**
 * @typedef {object} SaverEvents
 * @property {boolean} refusing whether the store is refusing to take the user's work
 * @property {string} copy another tab had edited the setup, so this tab's is now a copy with this title
 * @property {void} stored the library has taken an edit
 * @property {void} title the setup in hand may have a new title
 */

/** @extends {Emitter<SaverEvents>} */
export class Saver extends Emitter {
  library;
  #draft;
  #migrate;
  #session;
  #files;
  #home;
  /**
   * The latest state of each project that has yet to be stored. One that the store refused stays here.
   * @type {Map<Project, Snapshot>}
   */
  #waiting = new Map();
  /**
   * The setup of each project that its entry holds.
   * @type {WeakMap<Project, Setup>}
   */
  #stored = new WeakMap();
  /**
   * What the draft holds.
   * @type {Snapshot | undefined}
   */
  #drafted;
  /**
   * The best placements of each project that its entry has.
   * @type {WeakMap<Project, BestResult[]>}
   */
  #storedBests = new WeakMap();
  /**
   * Those whose entry has been deleted in this tab. Nothing is kept of one until it is edited again.
   * @type {WeakSet<Project>}
   */
  #deleted = new WeakSet();
  /**
   * The last page's draft, while it has edits that neither the library nor the session has.
   * @type {StoredDraft | undefined}
   */
  #leftOver;
  #viewpoint = "";
  #queue = Promise.resolve();
  #savedAt = -Infinity;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;

  /**
   * @param {import("./session.js").Session} session
   * @param {object} places
   * @param {import("./store.js").Store} places.store
   * @param {import("./store.js").Store} places.oldStore where releases 1 and 2 kept their work
   * @param {import("./draft.js").TabStorage} places.tabStorage
   * @param {import("../workers/remote.js").WorkerCaller} places.files
   * @param {string} [places.home] what tells one offline file from another
   * @param {number} [places.patience] in milliseconds
   */
  constructor(session, { tabStorage, files, home = "", patience = PATIENCE_MILLISECONDS, ...stores }) {
    super();
    const [store, oldStore] = [stores.store, stores.oldStore].map((slow) =>
      withDeadline(slow, patience, () => this.#catchUp()),
    );
    this.library = new Library(store);
    this.#draft = new Draft(tabStorage, store, home);
    this.#migrate = async () => {
      // Asked together, so that two silent stores cost one wait.
      await Promise.all([store.get(""), oldStore.get("")]);
      return migrate(oldStore, store);
    };
    this.#session = session;
    this.#files = files;
    this.#home = home;
  }

  /**
   * Starts saving, and returns what the page may open with, the most fitting first.
   * @param {string | undefined} link the address's, unless that leads to no setup
   * @returns {Promise<{resumes: boolean, openers: (() => Promise<SavedSetup>)[]}>} `resumes` if the link is the draft's
   */
  async start(link) {
    this.#session.on(["setup", "result"], () => this.#save(0));
    this.#session.on(["scene"], () => this.#save(this.#savedAt + SEARCH_SAVE_MILLISECONDS - performance.now()));

    const onRefusal = () => this.emit("refusing", true);
    const migrated = await this.#migrate().catch(onRefusal);
    const draft = await this.#draft.read();
    const resumes = Boolean(draft?.record) && (link === undefined || draft?.project.link === link);
    // The page may have unloaded between an edit and its saving.
    if (draft?.isUnsaved && draft.record) {
      try {
        await this.#writeDraft(draft);
        this.#draft.writeState({ project: draft.project, isUnsaved: false, viewpoint: draft.viewpoint });
      } catch {
        onRefusal();
        if (!resumes) this.#leftOver = draft;
      }
    }

    const openers = await this.openers();
    if (draft && resumes) openers.splice(migrated && !link && !this.#home ? 1 : 0, 0, () => this.#resume(draft));
    return { resumes, openers };
  }

  /** @param {StoredDraft} draft */
  async #writeDraft(draft) {
    await this.#writeEdit(draft.project, draft.record, { viewpoint: draft.viewpoint });
    draft.isUnsaved = false;
  }

  /** Does what could not be done while a store did not answer. */
  #catchUp() {
    const catchUp = async () => {
      try {
        await this.#migrate();
        if (this.#leftOver?.isUnsaved) await this.#writeDraft(this.#leftOver);
        this.emit("refusing", false);
      } catch {
        this.emit("refusing", true);
      }
      await this.#writeWaiting();
    };
    this.#queue = track(this.#queue.then(catchUp));
  }

  /** What the bare address may open, the latest first. */
  async openers() {
    // A full store can still be read.
    const entries = await this.list().catch(() => []);
    const own = entries.filter((entry) => !this.#home || entry.home === this.#home);
    return own.map((entry) => () => this.reopen(entry.id));
  }

  /**
   * An entry, as a setup for the session to open. It has its best placement, unless that would hide work done by hand.
   * @param {string} id
   * @returns {Promise<SavedSetup>}
   */
  async reopen(id) {
    await this.#queue;
    const { entry, record, bests } = await this.library.read(id);
    const project = { ...ownProject(String(entry.title)), claim: { id, revisions: [entry.revision] }, bests };
    const last = await setupFromRecord(record, project, this.#files);
    const setup =
      last.game || last.settings.given || last.settings.move_cost ? last : (withBest(last, last.score) ?? last);
    this.#stored.set(project, setup);
    this.#storedBests.set(project, bests);
    const viewpoint = new URLSearchParams(String(entry.viewpoint ?? ""));
    // The stage was another run's. Without one, the result is shown.
    if (setup !== last) for (const key of ["stage", "at"]) viewpoint.delete(key);
    return { setup, viewpoint: String(viewpoint) };
  }

  /** @param {StoredDraft} draft */
  async #resume({ project, record, isUnsaved, viewpoint }) {
    if (project.claim) project.bests = await this.library.bests(project.claim.id).catch(() => []);
    const setup = await setupFromRecord(record, project, this.#files);
    if (!isUnsaved) this.#stored.set(project, setup);
    return { setup, viewpoint };
  }

  /**
   * Deletes an entry and its drafts, and returns what brings it back.
   * @param {string} id
   */
  async remove(id) {
    const { project } = this.#session.setup;
    const removal = this.#queue.then(async () => {
      const restore = await this.library.remove(id);
      if (project.claim?.id === id) {
        this.#deleted.add(project);
        this.#stored.set(project, this.#session.setup);
        this.#storedBests.delete(project);
        this.#drafted = undefined;
      }
      for (const other of this.#waiting.keys()) if (other.claim?.id === id) this.#waiting.delete(other);
      await this.#draft.forget(id);
      return restore;
    });
    this.#queue = removal.then(
      () => {},
      () => {},
    );
    const restore = await removal;
    return async () => {
      await restore();
      if (this.#deleted.delete(project)) this.#save(0);
    };
  }

  /** All of the library as one file's text, with the result that the page shows. */
  async backup() {
    if (this.#session.scene) this.#save(0);
    await this.#queue;
    return writeBackup(this.library);
  }

  /** @param {string} text of such a file */
  async restore(text) {
    await this.#queue;
    return restoreBackup(this.library, text);
  }

  /** The entries, once whatever is being saved is among them. */
  async list() {
    await this.#queue;
    return this.library.list();
  }

  /**
   * @param {string} id
   * @param {string} title
   */
  async rename(id, title) {
    if (this.#session.setup.project.claim?.id === id) await this.retitle(title);
    else await this.library.rename(id, title);
  }

  /**
   * Renames the setup in hand, whether or not it is in the library.
   * @param {string} title
   */
  async retitle(title) {
    const { project } = this.#session.setup;
    // A save under way would put the entry's old title back.
    this.#queue = this.#queue.then(async () => {
      project.title = title;
      this.#writeState();
      this.emit("title");
      if (project.claim) await this.library.rename(project.claim.id, title).catch(() => this.emit("refusing", true));
    });
    await this.#queue;
  }

  /** @param {string} viewpoint */
  async setViewpoint(viewpoint) {
    this.#viewpoint = viewpoint;
    this.#writeState();
    const { claim } = this.#session.setup.project;
    if (claim) await this.library.setViewpoint(claim, viewpoint).catch(() => {});
  }

  /**
   * For a page that is unloading: writes the draft without waiting for anything.
   * @param {string} viewpoint
   * @returns {boolean} whether a reload would find every edit
   */
  flush(viewpoint) {
    this.#viewpoint = viewpoint;
    const snapshot = this.#waiting.get(this.#session.setup.project);
    if (!snapshot || snapshot === this.#drafted) {
      this.#writeState();
      return true;
    }
    const { problem, qaplib } = snapshot.setup;
    const record = recordWith(snapshot, problemFile(problem, snapshot.solution, qaplib));
    if (this.#draft.writeNow(record, this.#stateOf(snapshot))) this.#drafted = snapshot;
    return this.#drafted?.setup === snapshot.setup || !this.#isUnsaved(snapshot);
  }

  /** @param {Snapshot} snapshot */
  #isUnsaved({ setup }) {
    return setup.project.isOwn && this.#stored.get(setup.project) !== setup;
  }

  /** @param {Snapshot} snapshot */
  #stateOf(snapshot) {
    return { project: snapshot.setup.project, isUnsaved: this.#isUnsaved(snapshot), viewpoint: this.#viewpoint };
  }

  #writeState() {
    if (this.#drafted?.setup.project === this.#session.setup.project)
      this.#draft.writeState(this.#stateOf(this.#drafted));
  }

  /** @param {number} delay */
  #save(delay) {
    const snapshot = this.#session.snapshot();
    if (this.#deleted.has(snapshot.setup.project) && !this.#isUnsaved(snapshot)) return;
    this.#deleted.delete(snapshot.setup.project);
    this.#waiting.set(snapshot.setup.project, snapshot);
    clearTimeout(this.#timer);
    const enqueue = () => {
      this.#savedAt = performance.now();
      this.#queue = track(this.#queue.then(() => this.#writeWaiting()));
    };
    if (delay > 0 && this.#session.isSolving) this.#timer = setTimeout(enqueue, delay);
    else enqueue();
  }

  async #writeWaiting() {
    for (const [project, snapshot] of [...this.#waiting]) {
      try {
        await this.#write(snapshot);
        if (this.#waiting.get(project) === snapshot) this.#waiting.delete(project);
      } catch {
        if (project.isOwn) this.emit("refusing", true);
        else this.#waiting.delete(project);
      }
    }
  }

  /** @param {Snapshot} snapshot */
  async #write(snapshot) {
    const { setup, cost } = snapshot;
    const { project } = setup;
    const record = await recordOf(snapshot, this.#files);
    const isInHand = project === this.#session.setup.project;
    // The draft names its entry from the first, so that it can be deleted with it.
    if (project.isOwn) project.claim ??= { id: newId(), revisions: [] };
    // A flush may have drafted something later meanwhile.
    if (isInHand && this.#waiting.get(project) !== this.#drafted) {
      await this.#draft.write(record, this.#stateOf(snapshot)).then(
        () => (this.#drafted = snapshot),
        () => {},
      );
    }
    if (this.#isUnsaved(snapshot)) {
      await this.#writeEdit(project, record, { cost, viewpoint: isInHand ? this.#viewpoint : "" });
      this.#stored.set(project, setup);
      this.#writeState();
      const others = [...this.#waiting.values()].filter((other) => other.setup.project !== project);
      if (!others.some((other) => this.#isUnsaved(other))) this.emit("refusing", false);
    } else if (project.claim && cost !== undefined) {
      await this.library.improve(project.claim, record, cost);
    }
    const { claim, bests } = project;
    if (claim && bests && bests !== this.#storedBests.get(project)) {
      await this.library.keepBests(claim.id, bests);
      this.#storedBests.set(project, bests);
    }
  }

  /**
   * @param {Project} project
   * @param {import("./record.js").SetupRecord} record
   * @param {{cost?: number, viewpoint: string}} details
   */
  async #writeEdit(project, record, details) {
    const { id = newId(), revisions = [] } = project.claim ?? {};
    // The draft learns of the revision first, so that a reload in mid-write still knows the entry as its own.
    project.claim = { id, revisions: [...revisions, newId()] };
    this.#writeState();
    const entry = await this.library.write(project.claim, record, { ...details, home: this.#home });
    project.claim = { id: entry.id, revisions: [entry.revision] };
    project.title = entry.title;
    this.emit("title");
    this.emit("stored");
    if (entry.id === id) return;
    this.#storedBests.delete(project);
    this.emit("copy", entry.title);
  }
}

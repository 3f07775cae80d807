import { oncePer } from '../common/once.js';
import type { Target } from '../graph/target.js';
import type { Job } from '../recipe/job.js';
import type { Build } from './build.js';
import { Files } from './files/files.js';
import { Order } from './order/order.js';
import { Packaging } from './packaging/packaging.js';
import { Programs } from './programs/programs.js';
import { Roles } from './roles/roles.js';
import { ShellCode } from './shell/shell-code.js';
import { Spelling } from './spelling.js';
import { Text } from './text/text.js';
import { Toolchain } from './toolchain/toolchain.js';
import { Unseen } from './unseen/unseen.js';
import { Variables } from './variables/variables.js';

/** All that a rule may ask about one build. A part works nothing out until it is asked. */
export class Model {
  readonly programs: Programs;
  readonly unseen: Unseen;
  readonly files: Files;
  readonly roles: Roles;
  readonly variables: Variables;
  readonly order: Order;
  readonly shell: ShellCode;
  readonly text: Text;
  readonly packaging: Packaging;
  readonly spelling: Spelling;
  private tools: Toolchain | undefined;

  /** `build` is what make itself knows: variables, rules, the graph and the expanded recipes. */
  private constructor(readonly build: Build) {
    this.programs = new Programs(this);
    this.unseen = new Unseen(this);
    this.files = new Files(this);
    this.roles = new Roles(this);
    this.variables = new Variables(this);
    this.order = new Order(this);
    this.shell = new ShellCode(this);
    this.text = new Text(this);
    this.packaging = new Packaging(this);
    this.spelling = new Spelling(build);
  }

  static readonly of: (build: Build) => Model = oncePer((build: Build) => new Model(build));

  get jobs(): readonly Job[] {
    return this.build.jobs;
  }

  get targets(): readonly Target[] {
    return this.build.targets;
  }

  get toolchain(): Toolchain {
    return (this.tools ??= new Toolchain(this));
  }

  /** The model of another build, such as the one that a sub-make reads. */
  of(build: Build): Model {
    return Model.of(build);
  }
}

//! The tuned reducers and the choice among them.

use std::sync::Arc;

use crate::arith::{barrett::BarrettClmul, mul, square};
use crate::plan::{check_degree, check_length};
use crate::portable::Ffr;
use crate::{Backend, Error, Method, Modulus, Reduce, Workspace};

/// Arithmetic modulo one polynomial.
#[derive(Clone)]
pub struct Reducer {
    plan: Arc<dyn Reduce + Send + Sync>,
    method: Method,
    backend: Backend,
}

impl Reducer {
    /// Picks a method for this CPU.
    pub fn new(modulus: &Modulus) -> Self {
        Self::with_backend(modulus, Backend::detect())
    }

    /// Picks a method for `backend`.
    pub fn with_backend(modulus: &Modulus, backend: Backend) -> Self {
        if modulus.weight() <= 9 {
            Self { plan: Arc::new(Ffr::new(modulus)), method: Method::Ffr, backend }
        } else {
            let plan = Arc::new(BarrettClmul::new(modulus, backend));
            Self { plan, method: Method::BarrettClmul, backend }
        }
    }

    /// Uses `method`, if it applies.
    pub fn with_method(modulus: &Modulus, method: Method, backend: Backend) -> Result<Self, Error> {
        let plan: Arc<dyn Reduce + Send + Sync> = match method {
            Method::Ffr => Arc::new(Ffr::new(modulus)),
            Method::BarrettClmul => Arc::new(BarrettClmul::new(modulus, backend)),
            _ => return Err(Error::NotApplicable { method, reason: "it has no tuned kernel" }),
        };
        Ok(Self { plan, method, backend })
    }

    /// The method in use.
    pub fn method(&self) -> Method {
        self.method
    }

    /// The back end in use.
    pub fn backend(&self) -> Backend {
        self.backend
    }

    /// Why the method was picked.
    pub fn reason(&self) -> impl std::fmt::Display {
        format!("the weight is {}", self.modulus().weight())
    }

    /// Writes a² mod g to `output`.
    pub fn square_into(
        &self,
        a: &[u64],
        output: &mut [u64],
        workspace: &mut Workspace,
    ) -> Result<(), Error> {
        self.check(a)?;
        let mut product = vec![0; 2 * a.len()];
        square::square_into(self.backend, a, &mut product);
        self.reduce_into(&product, output, workspace)
    }

    /// Writes a·b mod g to `output`.
    pub fn mul_into(
        &self,
        a: &[u64],
        b: &[u64],
        output: &mut [u64],
        workspace: &mut Workspace,
    ) -> Result<(), Error> {
        self.check(a).and(self.check(b))?;
        self.reduce_into(&mul::product(self.backend, a, b), output, workspace)
    }

    /// Squares `value` modulo g, `count` times.
    pub fn square_repeatedly(
        &self,
        value: &mut [u64],
        count: u64,
        workspace: &mut Workspace,
    ) -> Result<(), Error> {
        (0..count).try_for_each(|_| self.square_into(&Vec::from(&*value), value, workspace))
    }

    fn check(&self, operand: &[u64]) -> Result<(), Error> {
        check_length("operand", operand, self.modulus().words())?;
        check_degree("operand", operand, self.modulus().degree())
    }
}

impl Reduce for Reducer {
    fn modulus(&self) -> &Modulus {
        self.plan.modulus()
    }

    fn workspace(&self) -> Workspace {
        self.plan.workspace()
    }

    fn plan_bytes(&self) -> usize {
        self.plan.plan_bytes()
    }

    fn reduce_into(
        &self,
        input: &[u64],
        output: &mut [u64],
        workspace: &mut Workspace,
    ) -> Result<(), Error> {
        self.plan.reduce_into(input, output, workspace)
    }
}
